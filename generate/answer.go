package generate

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/atomicfile"
	"github.com/reducheck/reducheck/internal/saved"
	"github.com/reducheck/reducheck/internal/version"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/problem"
)

const answerFormat = "reducheck/answer/1"

// Answer is the content of answer.json.
type Answer struct {
	Format string `json:"format"`
	// Value is the optimum, and Solution the facilities that an optimum closes.
	Value    problem.Cost `json:"value"`
	Solution []string     `json:"solution"`
	// Why says why no closure is cheaper.
	Why     string         `json:"why"`
	Family  string         `json:"family"`
	Seed    uint64         `json:"seed"`
	Sizes   map[string]int `json:"sizes"`
	Version string         `json:"version"`
	// Command makes the same files again.
	Command string `json:"command"`
	// Source is the file, beside this one, that Reduction maps to the instance,
	// with Blocks blocks if it is a formula. GadgetNames has, for each facility,
	// its name in that reduction's own target.
	Source      string   `json:"source"`
	Reduction   string   `json:"reduction"`
	Blocks      int      `json:"blocks,omitempty"`
	GadgetNames []string `json:"gadget_names"`
}

// ReadAnswer reads an answer.json. The name is for errors.
func ReadAnswer(name string, r io.Reader) (*Answer, error) {
	text, err := files.ReadText(name, r)
	if err != nil {
		return &Answer{}, err
	}
	a, line, err := saved.Decode[Answer](text, answerFormat)
	if err != nil {
		return &a, &files.Error{File: name, Line: line, Err: err}
	}
	return &a, nil
}

// Outline returns an instance with only the benchmark's facilities and ℓ, which
// is enough to read a solution against.
func (a *Answer) Outline() *median.Instance {
	in := &median.Instance{Close: len(a.Solution), Facilities: make([]median.Facility, len(a.GadgetNames))}
	for f := range in.Facilities {
		in.Facilities[f].Name = facilityName(f)
	}
	return in
}

func facilityName(f int) string { return fmt.Sprint("f", f+1) }

// Save writes instance.json, answer.json and the source into a folder, which it
// makes if need be. Unless force is set, the folder must be new or empty. Old
// files are replaced only once all the new ones are whole.
func (b *Benchmark) Save(dir string, force bool) error {
	entries, err := os.ReadDir(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		err = os.MkdirAll(dir, 0o777)
	case len(entries) > 0 && !force:
		err = fmt.Errorf("%s: %w and is not empty", dir, fs.ErrExist)
	}
	if err != nil {
		return err
	}
	instance := &files.Document{Median: b.Instance, Parameter: &b.Instance.Close}
	writeInstance := func(w io.Writer) error { return files.Write(w, instance, files.Native) }
	writeSource := func(w io.Writer) error { return files.Write(w, b.Source, b.Source.Format) }
	writeAnswer := func(w io.Writer) error {
		out := json.NewEncoder(w)
		out.SetIndent("", " ")
		out.SetEscapeHTML(false)
		return out.Encode(b.Answer)
	}
	// The answer comes last, so that none ever stands beside another instance.
	return atomicfile.WriteAll(
		atomicfile.File{Path: filepath.Join(dir, "instance.json"), Write: writeInstance},
		atomicfile.File{Path: filepath.Join(dir, b.Answer.Source), Write: writeSource},
		atomicfile.File{Path: filepath.Join(dir, "answer.json"), Write: writeAnswer},
	)
}

// describe fills in how the benchmark was made.
func (b *Benchmark) describe(family Family, seed uint64, o order) {
	a := &b.Answer
	a.Format, a.Version, a.Family, a.Seed, a.Sizes = answerFormat, version.String(), family.Name, seed, o.size
	a.Solution, a.Command = b.Instance.Names(b.Solution), fmt.Sprintf("reducheck generate %s --seed %d", family.Name, seed)
	for _, s := range family.Sizes {
		dashes := "--"[:min(2, len(s.Name))]
		a.Command += fmt.Sprintf(" %s%s %d", dashes, s.Name, o.size[s.Name])
	}
	if o.no {
		a.Command += " --twin no"
	}
	if o.capacitated != family.Capacitated {
		a.Command += fmt.Sprintf(" --capacitated=%v", o.capacitated)
	}
	switch a.Command += " -o DIR"; {
	case b.Source.Formula != nil:
		a.Source, b.Source.Format = "source.cnf", files.CNF
	case b.Source.Graph != nil:
		a.Source, b.Source.Format = "source.col", files.DIMACSGraph
	default:
		a.Source, b.Source.Format = "source.json", files.Native
	}
}
