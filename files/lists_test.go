package files_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/graph"
)

// edgesOf lists a graph by the names of its vertices. One with no edge stands alone.
func edgesOf(doc *files.Document) string {
	g := doc.Graph
	if g == nil {
		return doc.Kind()
	}
	var parts []string
	joined := map[int]bool{}
	for _, e := range g.Edges {
		parts = append(parts, g.Name(e[0])+"~"+g.Name(e[1]))
		joined[e[0]], joined[e[1]] = true, true
	}
	for v := range g.Vertices {
		if !joined[v] {
			parts = append(parts, g.Name(v))
		}
	}
	return strings.Join(parts, " | ")
}

func TestEdgesAsToolsWriteThem(t *testing.T) {
	const path = "ab~cd | cd~ef"
	const stamp = "#plot.py --all\n# GMT Tue Mar  4 10:00:00 2025\n# \n"
	for text, want := range map[string]string{
		"ab cd {}\ncd ef {}\n": path,
		"ab cd {}\n":           "ab~cd",
		"ab,cd,{'w': [1, 2], 'x': {}}\ncd,ef,{}\n":               path,
		"ab;cd;{\"weight\": 2}\ncd;ef;{\"weight\": 3}\n":         path,
		"('ab', 'cd', {'w': 1})\n('cd', 'ef', {'w': 2})\n":       "'ab'~'cd' | 'cd'~'ef'",
		"Old Mill\tNew Quay\t{'km': 3}\nNew Quay\tFord\t{}\n":    "Old Mill~New Quay | New Quay~Ford",
		"(1, 'a') (2, 'b') {}\n(2, 'b') (3, 'c') {'w': 1}\n":     "(1, 'a')~(2, 'b') | (2, 'b')~(3, 'c')",
		"(5, 5) (5, 6)\n(5, 6) (6, 6)\n":                         "(5, 5)~(5, 6) | (5, 6)~(6, 6)",
		"(5, 5) (5, 6) 1.5\n(5, 6) (6, 6) 2\n":                   "(5, 5)~(5, 6) | (5, 6)~(6, 6)",
		"[(1, 2),\n (2, 7)]\n":                                   "1~2 | 2~7",
		"x[1] x[2]\nx[2] x[3,4]\n":                               "x[1]~x[2] | x[2]~x[3,4]",
		"go:1 go:2\ngo:2 go:3\n":                                 "go:1~go:2 | go:2~go:3",
		"Paris (TX),Waco\nWaco,Paris (KY)\n":                     "Paris (TX)~Waco | Waco~Paris (KY)",
		"Kiln Co.,Oast plc\nOast plc,Forge Inc.\n":               "Kiln Co.~Oast plc | Oast plc~Forge Inc.",
		"from,to\n\"Kiln, Inc.\",Oast: East\nForge,Mill; Weir\n": "Kiln, Inc.~Oast: East | Forge~Mill; Weir",
		"Old Mill,Ford\nOld\u00a0Mill,Quay\n":                    "Old Mill~Ford | Old Mill~Quay",
		"1 2 #first\n2 3\n":                                      "1~2 | 2~3",

		// Names may start with the mark of a comment.
		"ab #cd\n#cd ef\n":                         "ab~#cd | #cd~ef",
		"# tags\nab cd {}\n#ef gh {}\n":            "ab~cd | #ef~gh",
		"#ab #cd {}\n#cd #ef {}\n":                 "#ab~#cd | #cd~#ef",
		"ab cd\n#ab ef\ncd ef\n":                   path,
		"#FromNodeId ToNodeId\nab cd\ncd ef\n":     path,
		"1 2\n#2 5\n2 3\n":                         "1~2 | 2~3",
		"s 1\ns 2\n1 2\n2 3\n3 4\n4 5\n5 6\n6 7\n": "s~1 | s~2 | 1~2 | 2~3 | 3~4 | 4~5 | 5~6 | 6~7",

		// No header or title becomes an edge, and no edge is taken for one.
		"TARGET;SOURCE\ncd;ab\nef;cd\n":                        path,
		"id,to,from,kind\n1,cd,ab,road\n2,ef,cd,rail\n":        path,
		"Node A,Node B\nab,cd\ncd,ef\n":                        path,
		"0,1\nab,cd\ncd,ef\n":                                  path,
		"\"V1\" \"V2\"\n\"ab\" \"cd\"\n\"cd\" \"ef\"\n":        path,
		"\"from\" \"to\"\n\"1\" \"ab\" \"cd\"\n\"2\" cd ef\n":  path,
		"Trade links\nab,cd\ncd,ef\n":                          path,
		"Links,2024\nsource,target\nab,cd\ncd,ef\n":            path,
		"source,target\nab,cd\nsource,target\ncd,ef\n":         path,
		"```\nab cd\ncd ef\n```\n":                             path,
		"source,target\nab,cd\nef,gh\n":                        "ab~cd | ef~gh",
		"Graph 1\n1 2\n2 3\n3 7\n":                             "1~2 | 2~3 | 3~7",
		"node1 node2\nnode3 node4\nnode4 node5\n":              "node1~node2 | node3~node4 | node4~node5",
		"a b\nc d\nd e\n":                                      "a~b | c~d | d~e",
		"u v\nv w\n":                                           "u~v | v~w",
		stamp + "ab cd ef\ncd\nef\ngh\n":                       "ab~cd | ab~ef | gh",
		stamp + "Old Mill,Ford\nFord\nNew Quay\n":              "Old Mill~Ford | New Quay",
		stamp + "go:1 go:2\ngo:2\ngo:3\n":                      "go:1~go:2 | go:3",
		stamp + "#ab #cd\n#cd\n":                               "#ab~#cd",
		"0,1,2\nab,cd,5\ncd,ef,1\n":                            path,
		"u,v,key\nab,cd,0\ncd,ef,0\n":                          path,
		"| from | to |\n|---|---|\n| ab | cd |\n| cd | ef |\n": path,
		"V1 V2\n1 7 8\n2 8 9\n3 9 7\n":                         "7~8 | 8~9 | 9~7",
		stamp + "0 1 2\n1 2\n2\n":                              "0~1 | 0~2 | 1~2",
		stamp + "(0, 0) (0, 1)\n(0, 1)\n(1, 1)\n":              "(0, 0)~(0, 1) | (1, 1)",
		stamp + "ab #cd\n#cd ef\nef\n":                         "ab~#cd | #cd~ef",
	} {
		if doc, _, _, err := read(text, files.Options{}); err != nil {
			t.Errorf("%q: %v", text, err)
		} else if got := edgesOf(doc); got != want {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestADoubtNamesTheOptionThatSettlesIt(t *testing.T) {
	yes, no := new(true), new(false)
	sets := files.Options{Format: files.Sets}
	for _, c := range []struct {
		text    string
		doubt   error
		options files.Options
		want    string
	}{
		{"lender,debtor\nab,cd\ncd,ef\n", files.ErrWhetherHeader, files.Options{Header: yes}, "ab~cd | cd~ef"},
		{"ann bob\nab cd\ncd ef\n", files.ErrWhetherHeader, files.Options{Header: no}, "ann~bob | ab~cd | cd~ef"},
		{"source target\nsource ab\n", files.ErrWhetherHeader, files.Options{Header: yes}, "source~ab"},
		{"4 9\n1 2\n2 3\n3 4\n", files.ErrWhetherHeader, files.Options{Header: no}, "4~9 | 1~2 | 2~3 | 3~4"},
		{"ab cd\ncd ef\n#gh ab\n", files.ErrWhetherComment, files.Options{Comments: yes}, "ab~cd | cd~ef"},
		{"ab cd\ncd ef\n#gh ab\n", files.ErrWhetherComment, files.Options{Comments: no}, "ab~cd | cd~ef | #gh~ab"},
		{"#ab #cd\n#cd #ef\n", files.ErrWhetherComment, files.Options{Comments: no}, "#ab~#cd | #cd~#ef"},
		{"ab cd ef\ncd ef\nef\n", files.ErrAmbiguous, files.Options{Prefer: files.AGraph}, "ab~cd | ab~ef | cd~ef"},
		{"A: B C\nB: A\nC: A\n", files.ErrAmbiguous, files.Options{Format: files.AdjacencyList}, "A~B | A~C"},
		{"ab cd\nab ef\ngh\n", files.ErrAmbiguous, files.Options{Prefer: files.AGraph}, "ab~cd | ab~ef | gh"},
		{"a,b,kin\nb,c,kin\nc,a,foe\n", files.ErrAmbiguous, files.Options{Prefer: files.AGraph}, "a~b | b~c | c~a"},
		{"3 2\n1 2\n2 1\n2 3\n3 2\n", files.ErrAmbiguous, files.Options{Header: yes}, "v1~v2 | v2~v3"},
		{"9\n1 2\n2 3\n", files.ErrAmbiguous, files.Options{Format: files.EdgeList}, "1~2 | 2~3"},
		{"1,2.0\n2,3.0\n3,1.0\n", files.ErrAmbiguous, sets, "a set system"},
		{"7 8 1 1700000000\n8 9 1 1700000060\n9 7 2 1700000120\n", files.ErrAmbiguous,
			files.Options{Format: files.EdgeList}, "7~8 | 8~9 | 9~7"},
		{"S1 1 2 3\nS2 2 4 6\nS3 4 5\n", files.ErrAmbiguous, sets, "a set system"},
		{"3 5 6 7\n2 5 8\n2 6 9\n", files.ErrAmbiguous, sets, "a set system"},
		{"U = {1, 2}\nA = {1}\nB = {2}\n", files.ErrAmbiguous, sets, "a set system"},
		{"Item1,Item2,Item3\ntea,jam\njam,egg,ham\n", files.ErrWhetherHeader, files.Options{Header: yes},
			"a set system"},
		{"3\n5 6 7\n5 8\n6 9 8\n", files.ErrAmbiguous, sets, "a set system"},
		{"6 -7 8 9 5\n6 -9\n7 5 8\n", files.ErrAmbiguous, sets, "a set system"},
		{"410 77 90 12 5\n65 220 85 3 41\n95 55 150 8 9\n", files.ErrAmbiguous, sets, "a set system"},
	} {
		if _, _, _, err := read(c.text, files.Options{}); !errors.Is(err, c.doubt) {
			t.Errorf("%q: want %v, got %v", c.text, c.doubt, err)
		}
		if doc, _, _, err := read(c.text, c.options); err != nil {
			t.Errorf("%q: %v", c.text, err)
		} else if got := edgesOf(doc); got != c.want {
			t.Errorf("%q: got %s, want %s", c.text, got, c.want)
		}
	}
}

func TestWhatIsNotReadIsRefusedByName(t *testing.T) {
	for text, want := range map[string]string{
		"3 1\n4100 7200 90 31\n4350 7020 90 12\n4710 7380 90 40\n": "Lorena's format of capacitated p-median",
		"9 2\n4100 7200 90 31\n4350 7020 90 12\n4710 7380 90 40\n": "Lorena's format of capacitated p-median",
		"3 2\n41.5 72 80 31\n43.5 70 70 12\n47.5 73 90 40\n":       "Lorena's format of capacitated p-median",
		"3 1\n4100 7200\n4350 7020\n4710 7380\n":                   "Lorena's format of p-median",
		"4 7 9 0\n2 4 0\n7 2 1 0\n":                                "p cnf",
		"c one\nc two\n3 1 0\n2 4 0\n":                             "p cnf",
		"c a graph\ne 1 2\ne 2 3\ne 1 3\n":                         "p edge",
		"0 1 1 0\n1 0 0 1\n1 0 0 0\n0 1 0 0\n":                     "adjacency matrix",
		"ab 2\ncd {}\nef {}\ncd 0\nef 0\n":                         "multiline adjacency list",
		"Old Mill Ford {}\nFord Quay {}\n":                         "f:1: expected two vertices",
		"from,to\nab,\"cd\nef\"\n":                                 "f:2: a quote is not closed",
		"3\n41 72\n43 70\n47 73\n":                                 "look like points",
		"from,to\n\"ab\",\"cd\"\n\"ef\",NA\n":                      "f:3: expected two vertices",
		"client,facility,distance\n":                               "the rows are missing",
	} {
		if _, _, _, err := read(text, files.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func TestANameDecidesBetweenReadings(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"roads.adjlist":     {"ab cd ef\ncd gh\n", "ab~cd | ab~ef | cd~gh"},
		"roads.edgelist":    {"ab cd\nef gh\n", "ab~cd | ef~gh"},
		"ROADS.EDGES.gz":    {"5 6 2\n6 7 3\n", "5~6 | 6~7"},
		"with.edgelist.txt": {"ab cd ef\ncd gh ij\n", "a set system"},
	} {
		if doc, err := files.Read(name, strings.NewReader(c.text), files.Options{}); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got := edgesOf(doc); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestHeadingsGiveArcsTheirDirectionAndEdgesTheirWeight(t *testing.T) {
	for _, text := range []string{"target,source\nb,a\nc,b\n", "note,to,from\nx,b,a\ny,c,b\n", "a b {}\nb c {}\n"} {
		doc, _, _, err := read(text, files.Options{Prefer: files.ADigraph})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if g := doc.Data.(*graph.Digraph); fmt.Sprint(g.Names, g.Arcs) != "[a b c] [[0 1] [1 2]]" {
			t.Errorf("%q: got %v", text, g)
		}
	}
	for _, text := range []string{
		"weight;source;target\n2,5;Old Mill;b\n4;b;c\n",
		"Old Mill\tb\t{'tag': 'x', 'weight': 2.5}\nb\tc\t{'weight': 4}\n",
	} {
		doc, _, _, err := read(text, files.Options{Prefer: files.AWeightedGraph})
		if err != nil {
			t.Fatalf("%q: %v", text, err)
		}
		if g := doc.Data.(*graph.Weighted); fmt.Sprint(g.Names, g.Weights) != "[Old Mill b c] [5/2 4/1]" {
			t.Errorf("%q: got %v", text, g)
		}
	}
}

func TestALongEdgeListKeepsItsOrderAndItsLines(t *testing.T) {
	const count, loopAt = 20_000, 19_001
	for _, form := range []string{"%d %d", "%d,%d", "n%d\tn%d", "a-long-name-%d a-long-name-%d"} {
		var text strings.Builder
		var want []graph.Edge
		for v := range count {
			if v == loopAt {
				fmt.Fprintf(&text, form+"\n", 5, 5)
			}
			fmt.Fprintf(&text, form+"\n"+form+"\n", v, v+1, v+1, v)
			want = append(want, graph.Edge{v, v + 1})
		}
		doc, _, warnings, err := read(text.String(), files.Options{})
		if err != nil || !slices.Equal(doc.Graph.Edges, want) {
			t.Fatalf("%q: %v, or other edges", form, err)
		}
		if !strings.HasPrefix(warnings, fmt.Sprintf("f:%d: dropped the self-loop", 2*loopAt+1)) {
			t.Errorf("%q: %s", form, warnings)
		}
		_, _, _, err = read(text.String()+"7\n", files.Options{})
		if err == nil || !strings.HasPrefix(err.Error(), fmt.Sprintf("f:%d: expected two", 2*count+2)) {
			t.Errorf("%q, with a broken last line: %v", form, err)
		}
	}
}
