package main

import (
	"fmt"
	"go/ast"
	"go/build"
	"go/importer"
	"go/parser"
	"go/token"
	"go/types"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
)

// source is the package that is mutated.
type source struct {
	positions *token.FileSet
	files     []*file
	imports   types.Importer
}

// file is one of its files, tests aside.
type file struct {
	path, text string
	syntax     *ast.File
}

func (f *file) offset(at token.Pos) int { return int(at - f.syntax.FileStart) }

func (f *file) between(from, to token.Pos) string { return f.text[f.offset(from):f.offset(to)] }

// edited returns the text of a range with edits made, which must not overlap.
func (f *file) edited(from, to token.Pos, edits ...edit) string {
	slices.SortStableFunc(edits, func(a, b edit) int { return int(a.from - b.from) })
	var text strings.Builder
	for _, e := range edits {
		text.WriteString(f.between(from, e.from))
		text.WriteString(e.text)
		from = e.to
	}
	text.WriteString(f.between(from, to))
	return text.String()
}

// mutant is one edit that compiles.
type mutant struct {
	edit
	// number counts from 1, since 0 selects the real code.
	number   int
	file     *file
	function *ast.FuncDecl
	// block is the start of the innermost block around the edit.
	block token.Pos
	// name is the place and the edit, for people.
	name string
}

func load(folder string) (*source, error) {
	listing, err := build.ImportDir(folder, 0)
	if err != nil {
		return nil, err
	}
	s := &source{positions: token.NewFileSet()}
	s.imports = importer.ForCompiler(s.positions, "gc", openCompiled)
	for _, name := range listing.GoFiles {
		path := filepath.Join(folder, name)
		text, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		syntax, err := parser.ParseFile(s.positions, path, text, parser.SkipObjectResolution)
		if err != nil {
			return nil, err
		}
		s.files = append(s.files, &file{path, string(text), syntax})
	}
	// If the package itself were rejected, every edit would be, and nothing would survive.
	return s, s.compiles(s.files[0], s.files[0].text)
}

func openCompiled(importPath string) (io.ReadCloser, error) {
	//nolint:noctx // The importer has no context to pass on.
	path, err := exec.Command("go", "list", "-export", "-f", "{{.Export}}", importPath).Output()
	if err != nil {
		return nil, fmt.Errorf("go list %s: %w", importPath, err)
	}
	return os.Open(strings.TrimSpace(string(path)))
}

// compiles checks the types of the package with another text for one file.
func (s *source) compiles(changed *file, text string) error {
	syntax, err := parser.ParseFile(s.positions, changed.path, text, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	files := []*ast.File{syntax}
	for _, f := range s.files {
		if f != changed {
			files = append(files, f.syntax)
		}
	}
	var first error
	config := types.Config{Importer: s.imports, Error: func(err error) {
		// The real function stays beside the mutant, and keeps its imports in use.
		if first == nil && !strings.Contains(err.Error(), "imported and not used") {
			first = err
		}
	}}
	_, _ = config.Check(syntax.Name.Name, s.positions, files, nil) // Errors go to config.Error.
	return first
}

func (f *file) functions() []*ast.FuncDecl {
	var functions []*ast.FuncDecl
	for _, declaration := range f.syntax.Decls {
		function, ok := declaration.(*ast.FuncDecl)
		if ok {
			functions = append(functions, function)
		}
	}
	return functions
}

// walk visits the nodes of a function's body, each with the start of the innermost block around it.
func walk(function *ast.FuncDecl, visit func(node ast.Node, block token.Pos)) {
	ast.PreorderStack(function.Body, nil, func(node ast.Node, stack []ast.Node) bool {
		for _, outer := range slices.Backward(stack) {
			start, ok := blockStart(outer)
			if ok && start <= node.Pos() {
				visit(node, start)
				break
			}
		}
		return true
	})
}

// blockStart returns where a statement can be put before all others of a block or a case.
func blockStart(node ast.Node) (token.Pos, bool) {
	switch node := node.(type) {
	case *ast.CaseClause:
		return node.Colon + 1, true
	case *ast.CommClause:
		return node.Colon + 1, true
	case *ast.BlockStmt:
		if len(node.List) == 0 {
			return token.NoPos, false
		}
		_, ofSwitch := node.List[0].(*ast.CaseClause)
		_, ofSelect := node.List[0].(*ast.CommClause)
		return node.Lbrace + 1, !ofSwitch && !ofSelect
	}
	return token.NoPos, false
}

func (s *source) mutants() []mutant {
	var all []mutant
	for _, f := range s.files {
		for _, function := range f.functions() {
			walk(function, func(node ast.Node, block token.Pos) {
				for _, e := range editsOf(node) {
					if s.compiles(f, f.edited(f.syntax.FileStart, f.syntax.FileEnd, e)) == nil {
						all = append(all, mutant{e, len(all) + 1, f, function, block, s.describe(f, e)})
					}
				}
			})
		}
	}
	return all
}

func (s *source) describe(f *file, e edit) string {
	old := strings.Join(strings.Fields(f.between(e.from, e.to)), " ")
	return fmt.Sprintf("%s: %.50q → %q", s.positions.Position(e.from), old, e.text)
}
