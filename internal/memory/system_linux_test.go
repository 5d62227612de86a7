package memory

import (
	"testing"
	"testing/fstest"
)

func TestTheLimitOfAControlGroupIsTheLeastAboveIt(t *testing.T) {
	for want, texts := range map[int64]map[string]string{
		unlimited: {"proc/self/cgroup": "0::/\n", "sys/fs/cgroup/memory.max": "max\n"},
		4000: {
			"proc/self/cgroup":                  "0::/job/step\n",
			"sys/fs/cgroup/job/step/memory.max": "max\n",
			"sys/fs/cgroup/job/memory.max":      "4000\n",
			"sys/fs/cgroup/memory.max":          "9000\n",
		},
		// A container sees its own group at the root, under whatever name.
		5000: {
			"proc/self/cgroup":                           "5:cpu:/other\n4:memory:/docker/1f\n",
			"sys/fs/cgroup/memory/memory.limit_in_bytes": "5000\n",
			"sys/fs/cgroup/other/memory.max":             "10\n",
		},
	} {
		root := fstest.MapFS{}
		for name, text := range texts {
			root[name] = &fstest.MapFile{Data: []byte(text)}
		}
		if got := groupLimit(root); got != want {
			t.Errorf("the limit is %d, not %d", got, want)
		}
	}
}

func TestTheSystemHasALimit(t *testing.T) {
	if got := systemLimit(); got < 16<<20 || got == unlimited {
		t.Errorf("the limit is %d", got)
	}
}
