package main

import (
	"encoding/json"
	"fmt"
	"go/ast"
	"go/token"
	"os"
	"path/filepath"
	"strings"
)

// The environment variables that a program built with the overlay reads.
const (
	// mutantVariable is the number of the mutant to run.
	mutantVariable = "MUTATE_NUMBER"
	// traceVariable, if set, has each block print "reached POSITION" when it first runs.
	traceVariable = "MUTATE_TRACE"
)

// controls is the file that the overlay adds to the package. It takes the package's name, and its last position.
const controls = `package %s

import (
	"fmt"
	"os"
	"strconv"
	"sync/atomic"
)

var (
	mutateNumber, _ = strconv.Atoi(os.Getenv("` + mutantVariable + `"))
	mutateTracing   = os.Getenv("` + traceVariable + `") != ""
	mutateReached   [%d]atomic.Bool
)

func mutateReach(block int) {
	if mutateTracing {
		mutatePrint(block)
	}
}

func mutatePrint(block int) {
	if !mutateReached[block].Load() {
		mutateReached[block].Store(true)
		fmt.Println("reached", block)
	}
}
`

// writeOverlay writes the package with all mutants in it, so that it is compiled only once. Each mutant is an
// edited copy of its function, which the real one calls if the mutant is selected. The result is the path for
// the -overlay flag of go build.
func (s *source) writeOverlay(scratch string, mutants []mutant) (string, error) {
	first := s.files[0]
	last := s.files[len(s.files)-1]
	added := filepath.Join(filepath.Dir(first.path), "mutate_controls.go")
	texts := map[string]string{added: fmt.Sprintf(controls, first.syntax.Name.Name, last.syntax.FileEnd)}
	for _, f := range s.files {
		texts[f.path] = f.withMutants(mutants)
	}
	replacements := map[string]string{}
	for path, text := range texts {
		replacements[path] = filepath.Join(scratch, filepath.Base(path))
		if err := os.WriteFile(replacements[path], []byte(text), 0o600); err != nil {
			return "", err
		}
	}
	overlay, err := json.Marshal(map[string]any{"Replace": replacements})
	if err != nil {
		return "", err
	}
	path := filepath.Join(scratch, "overlay.json")
	return path, os.WriteFile(path, overlay, 0o600)
}

func (f *file) withMutants(mutants []mutant) string {
	var insertions []edit
	var copies strings.Builder
	for _, function := range f.functions() {
		var cases strings.Builder
		for _, m := range mutants {
			if m.function != function {
				continue
			}
			name := fmt.Sprint("mutant", m.number)
			rename := edit{function.Name.Pos(), function.Name.End(), name}
			fmt.Fprintf(&copies, "\n//go:noinline\n%s\n", f.edited(function.Pos(), function.End(), rename, m.edit))
			fmt.Fprintf(&cases, "case %d: %s;", m.number, f.handOver(function, name))
		}
		start := function.Body.Lbrace + 1
		insertions = append(insertions, edit{start, start, "switch mutateNumber {" + cases.String() + "};"})
		traced := map[token.Pos]bool{}
		walk(function, func(_ ast.Node, block token.Pos) {
			if !traced[block] {
				traced[block] = true
				insertions = append(insertions, edit{block, block, fmt.Sprintf("mutateReach(%d);", block)})
			}
		})
	}
	return f.edited(f.syntax.FileStart, f.syntax.FileEnd, insertions...) + copies.String()
}

// handOver returns the statements with which a function passes its work to a copy of itself.
func (f *file) handOver(function *ast.FuncDecl, copyName string) string {
	call := copyName
	if function.Recv != nil {
		call = f.arguments(function.Recv) + "." + call
	}
	if function.Type.TypeParams != nil {
		call += "[" + f.arguments(function.Type.TypeParams) + "]"
	}
	call += "(" + f.arguments(function.Type.Params) + ")"
	if function.Type.Results == nil {
		return call + "; return"
	}
	return "return " + call
}

// arguments returns the list that passes on the given parameters. One with no name gets its zero value.
func (f *file) arguments(parameters *ast.FieldList) string {
	var arguments []string
	for _, field := range parameters.List {
		zero := "(*new(" + f.between(field.Type.Pos(), field.Type.End()) + "))"
		if len(field.Names) == 0 {
			arguments = append(arguments, zero)
		}
		_, variadic := field.Type.(*ast.Ellipsis)
		for _, name := range field.Names {
			switch {
			case name.Name == "_":
				arguments = append(arguments, zero)
			case variadic:
				arguments = append(arguments, name.Name+"...")
			default:
				arguments = append(arguments, name.Name)
			}
		}
	}
	return strings.Join(arguments, ", ")
}
