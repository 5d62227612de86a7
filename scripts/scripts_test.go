package scripts_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/internal/testenv"
)

// shell runs a script that must succeed, in a folder, with ROOT the checkout.
func shell(t *testing.T, dir, script string, env ...string) string {
	t.Helper()
	testenv.Need(t, "bash")
	cmd := exec.Command("bash", "-euo", "pipefail", "-c", script) //nolint:noctx // Clean-ups use it too.
	cmd.Dir, cmd.Env = dir, append(append(os.Environ(), "ROOT="+testenv.Must(filepath.Abs(".."))), env...)
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%v\n%s\n%s", err, script, out)
	}
	return string(out)
}

func want(t *testing.T, out string, texts ...string) {
	t.Helper()
	for _, text := range texts {
		if !strings.Contains(out, text) {
			t.Errorf("%q is not in\n%s", text, out)
		}
	}
}

// These tests build the program several times over, so only CI runs them.
func slow(t *testing.T) {
	t.Helper()
	if os.Getenv("REDUCHECK_REQUIRE_PEERS") == "" || runtime.GOOS != "linux" {
		t.Skip("set REDUCHECK_REQUIRE_PEERS, on Linux")
	}
}

func TestTheReleaseArchives(t *testing.T) {
	slow(t)
	out := shell(t, t.TempDir(), `
		"$ROOT/scripts/release.sh" v9.9.9 dist linux/$ARCH windows/amd64
		(cd dist && sha256sum --check SHA256SUMS)
		`+installAndTest("dist/reducheck-9.9.9-*linux*.whl")+`
		tar -xzf dist/reducheck-v9.9.9-linux-$ARCH.tar.gz && cd reducheck-v9.9.9-linux-$ARCH
		./reducheck --version && ./reducheck verify --cases 100 && ./reducheck solve examples/towns.json`,
		"ARCH="+runtime.GOARCH, "PYTHON="+testenv.Python(t, "ensurepip", "pytest", "pulp", "networkx"))
	want(t, out, "windows-amd64.zip: OK", "win_amd64.whl: OK", "version v9.9.9", "0 refuted, 0 undecided", "137.5")
	want(t, out, "1 failed, 1 passed")
}

// installAndTest is the script that installs the Python package in a new environment, and there
// runs a sound test and a faulty one.
func installAndTest(source string) string {
	return `"$PYTHON" -m venv --system-site-packages venv
		venv/bin/pip install --quiet --no-index ` + source + `
		venv/bin/reducheck --version
		mkdir user && cp "$ROOT"/examples/python/test_{machines,cover}.py user
		(cd user && env -u REDUCHECK_BINARY -u PYTHONPATH PATH=/nowhere ../venv/bin/python -m pytest -q || true)`
}

func TestInstallFromGitAndUseAsALibrary(t *testing.T) {
	slow(t)
	out := shell(t, t.TempDir(), `
		export GIT_CONFIG_GLOBAL=$PWD/gitconfig GOBIN=$PWD/bin GONOPROXY=github.com/reducheck GONOSUMDB=* GOFLAGS="-modcacherw -trimpath" CGO_ENABLED=0
		git config --global url."file://$PWD/origin".insteadOf https://github.com/reducheck/reducheck
		git config --global protocol.file.allow always
		mkdir origin && (cd "$ROOT" && git ls-files -z --cached --others --exclude-standard | tar --null --ignore-failed-read -cT -) | tar -xC origin
		(cd origin && git init -q && git add . && git -c user.name=test -c user.email=test@example.org commit -qm test && git tag v0.9.9)
		GOPROXY=file://$(go env GOMODCACHE)/cache/download,$(go env GOPROXY) GOMODCACHE=$PWD/cache go install github.com/reducheck/reducheck/cmd/reducheck@v0.9.9
		bin/reducheck --version && bin/reducheck verify --cases 100
		`+installAndTest(`"git+file://$PWD/origin"`)+`

		git clone -q origin reducheck && mkdir mine && cd mine && cp ../reducheck/examples/go/library/*.go .
		go mod init example.org/mine
		go mod edit -replace github.com/reducheck/reducheck=../reducheck
		go mod tidy
		go test ./...`, "PYTHON="+testenv.Python(t, "ensurepip", "pytest", "pulp", "networkx"))
	want(t, out, "1 failed, 1 passed", "version v0.9.9", "0 refuted, 0 undecided", "ok  \texample.org/mine")
}

func TestACampaignOnSlurmResumesAndMergesToOneRun(t *testing.T) {
	slow(t)
	testenv.Need(t, "sbatch")
	dir := t.TempDir()
	port := fmt.Sprint("PORT=", 20_000+2*(os.Getpid()%5000))
	t.Cleanup(func() { shell(t, dir, `"$ROOT/scripts/slurm-local.sh" stop slurm`) })
	out := shell(t, dir, `
		(cd "$ROOT" && go build -o "$OLDPWD/bin/" ./cmd/reducheck) && export PATH=$PWD/bin:$PATH
		eval "$("$ROOT/scripts/slurm-local.sh" start slurm $PORT)"
		claims="lemma-3 erratum-2 nonblocker-to-median --cases 60"
		sbatch --wait --array=1-4 "$ROOT/scripts/campaign.sbatch" shards 4 $claims
		awk -v a=$(printf :%04X $PORT) -v b=$(printf :%04X $((PORT + 1))) '$4 == "0A" && ($2 ~ a || $2 ~ b) {print "listens on", substr($2, 1, 8)}' /proc/net/tcp

		# One shard is lost, and one is cut short.
		rm shards/shard-2.json
		reducheck verify $claims --shard 3/4 --time 1ns -o shards/shard-3.json >/dev/null || true
		rerun=$(reducheck merge shards/*.json --rerun || true)
		echo "rerun $rerun"
		"$ROOT/scripts/resume-campaign.sh" shards 4 $claims
		reducheck merge shards/*.json --json --report report.html >merged.json
		reducheck verify $claims --json | cmp - merged.json
		test -s report.html`, port)
	if want(t, out, "rerun 2-3"); strings.Count(out, "listens on 0100007F") != 2 || strings.Count(out, "listens on") != 2 {
		t.Errorf("the two daemons should listen on loopback only:\n%s", out)
	}
}
