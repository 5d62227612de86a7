// Package files reads and writes instances. [Read] is the one way in: it finds
// the format from the content, accepts text as editors save it, validates what
// it reads, and warns of everything that it ignores or repairs.
package files

import (
	"errors"
	"fmt"
	"io"
	"math/big"
	"os"

	"github.com/reducheck/reducheck/coverage"
	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/graph"
	"github.com/reducheck/reducheck/median"
	"github.com/reducheck/reducheck/sat"
)

// Document is the content of one file. Exactly one of its instances is set.
type Document struct {
	// Format is the format that the file was read in.
	Format     Format
	Formula    *sat.Formula
	Graph      *graph.Graph
	LabelCover *labelcover.Instance
	Coverage   *coverage.Instance
	Median     *median.Instance
	// Data holds an instance of any other kind.
	Data Data
	// Problem names the problem that the file says it is of, if other problems have the
	// same data.
	Problem string
	// Parameter is the k of a graph or set system, or the ℓ of a median
	// instance, and nil if the file gives none. Where the instance has a field
	// for it, that holds the same value, or else 0.
	Parameter *int
	// Bound is the value that a solution of Data must reach, such as the weight of a cut,
	// and nil if the file gives none.
	Bound *big.Rat
}

// Options change how a file is read. The zero value suits most files.
type Options struct {
	// Format, if set, is used instead of the one that the content suggests.
	Format Format
	// Prefer, if set, decides between readings that differ in what they hold.
	Prefer Content
	// Columns are for CSV files.
	Columns Columns
	// Entry picks a graph of a graph6 file that has several, from 1.
	Entry int
	// Rounding, if set, replaces the file's own for Euclidean distances.
	Rounding median.Rounding
	// Warn, if set, is told of whatever was ignored, repaired or rounded.
	Warn func(*Error)
	// IgnoreColumns has headings of a CSV file that are not to be read.
	IgnoreColumns []string
	// Clients and Facilities, if set, list those of a CSV file.
	Clients, Facilities *Companion
	// Header, if set, says whether the first line of a list or a table is a header.
	Header *bool
	// Comments, if set, says whether a line of a list that starts with a word such as
	// "#blue" is a comment.
	Comments *bool
	// Degrees, if set, says whether the coordinates of a CSV file are longitudes and latitudes.
	Degrees *bool
}

func (o Options) hasCompanion() bool { return o.Clients != nil || o.Facilities != nil }

// asksForTable reports whether an option is set that only a CSV table of places can use.
func (o Options) asksForTable() bool {
	return o.Columns != Columns{} || o.hasCompanion() || isYes(o.Degrees)
}

func isYes(answer *bool) bool { return answer != nil && *answer }

func isNo(answer *bool) bool { return answer != nil && !*answer }

// Content is a kind of instance that a file with no mark may hold.
type Content int

// The values of [Options.Prefer].
const (
	AGraph Content = iota + 1
	ASetSystem
	AMedianInstance
	ADigraph
	AWeightedGraph
	ASteinerInstance
	ADistanceMatrix
	ANumberList
	AKnapsack
	ABinPacking
	ALinearModel
	APseudoBooleanModel
	AWeightedFormula
	AQuadraticModel
)

// These errors and warnings ask for an option.
var (
	// ErrAmbiguous asks for [Options.Format].
	ErrAmbiguous = errors.New("the format is in doubt")
	// ErrWhichColumn asks for [Options.Columns].
	ErrWhichColumn = errors.New("the columns are in doubt")
	// ErrWhichEntry asks for [Options.Entry].
	ErrWhichEntry = errors.New("one graph must be picked")
	// ErrUnwantedColumn asks for [Options.IgnoreColumns].
	ErrUnwantedColumn = errors.New("a column is in doubt")
	// ErrWhetherHeader asks for [Options.Header].
	ErrWhetherHeader = errors.New("the header is in doubt")
	// ErrWhetherComment asks for [Options.Comments].
	ErrWhetherComment = errors.New("a comment is in doubt")
	// ErrLikeDegrees asks for [Options.Degrees].
	ErrLikeDegrees = errors.New("the coordinates look like degrees")
)

// These kinds of warning leave the instance as its writer meant it, or as a program wrote it.
var (
	// ErrUnknownKey is wrapped by the warning of a key that was ignored.
	ErrUnknownKey = errors.New("ignored the unknown key")
	// ErrSpelledAlike is wrapped by the warning that two names differ in little, such as letter case.
	ErrSpelledAlike = errors.New("are spelled nearly alike")
	// ErrRounded is wrapped by the warning that distances, demands or
	// capacities lost digits.
	ErrRounded = errors.New("distances are rounded")
)

// Error is a fault in a file, or a warning about one.
type Error struct {
	File string
	// Line counts from 1. It is 0 if no one line is at fault.
	Line int
	Err  error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

// Read reads one valid instance. The name is used only in errors and warnings,
// which are of type *[Error].
func Read(name string, r io.Reader, options Options) (*Document, error) {
	text, legacy, err := readText(name, r)
	if err != nil {
		return nil, err
	}
	doc, warnings, err := parseWithinLimits(name, text, options)
	if err != nil {
		return nil, err
	}
	if legacy > 0 {
		warnings = append(warnings, &Error{name, legacy, errors.New("this is not UTF-8, and was read as Windows-1252; names in another code page come out wrong")})
	}
	for _, w := range warnings {
		if options.Warn != nil {
			options.Warn(w)
		}
	}
	return doc, nil
}

// ReadFile is [Read] for the file at a path.
func ReadFile(path string, options Options) (*Document, error) {
	f, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer f.Close()
	return Read(path, f, options)
}
