package files

import (
	"errors"
	"fmt"
	"slices"
	"strings"
)

// reading is the outcome of one reader.
type reading struct {
	reader
	*scanner
	doc *Document
}

// parse reads the text in the one format that it fits.
func parse(name, text string, options Options) (*Document, []*Error, error) {
	text = unfenced(text)
	s := newScanner(name, text, options)
	var fitting, failed []reading
	for _, candidates := range detect(s) {
		for _, r := range candidates {
			own := reading{reader: r, scanner: newScanner(name, text, options)}
			own.doc = r.read(own.scanner)
			if own.ok() {
				fitting = append(fitting, own)
			} else {
				failed = append(failed, own)
			}
		}
		if len(fitting) > 0 {
			break
		}
	}
	if slices.ContainsFunc(fitting, reading.isWanted) {
		fitting = slices.DeleteFunc(fitting, func(r reading) bool { return !r.isWanted() })
		failed = nil
	}
	// A reading that only asks for an option has not been ruled out.
	asking := slices.DeleteFunc(slices.Clone(failed), func(r reading) bool { return !r.isRival(fitting) })
	switch wanted := slices.IndexFunc(asking, reading.isWanted); {
	case wanted >= 0:
		return nil, nil, asking[wanted].err
	case len(fitting) == 1 && len(asking) == 0:
		return fitting[0].result()
	case len(fitting) > 0:
		var formats []Format
		for _, r := range slices.Concat(fitting, asking) {
			formats = append(formats, r.format)
		}
		err := fmt.Errorf("%w: it can be read as %s", ErrAmbiguous, list(formats, " or as "))
		return nil, nil, &Error{File: name, Err: err}
	case !s.ok():
		return nil, nil, s.err
	case len(asking) > 0:
		return nil, nil, asking[0].err
	}
	// Of several readings, the one that gets furthest is the likeliest.
	likeliest := slices.MaxFunc(failed, func(a, b reading) int { return a.line - b.line })
	return nil, nil, likeliest.failure()
}

// isRival reports whether a reading that failed still stands against those that fit. Any numbers
// are a table of some kind, so that is no rival to edges.
func (r reading) isRival(fitting []reading) bool {
	ofEdges := slices.ContainsFunc(fitting, func(other reading) bool { return other.format != Sets })
	return asksForOption(r.err) && (r.format != CSV || r.isWanted() || !ofEdges)
}

func (r reading) isWanted() bool { return r.options.Prefer != 0 && r.holds == r.options.Prefer }

func asksForOption(err error) bool {
	causes := []error{ErrAmbiguous, ErrWhichColumn, ErrWhetherHeader, ErrWhetherComment, ErrUnwantedColumn}
	return slices.ContainsFunc(causes, func(cause error) bool { return errors.Is(err, cause) })
}

func (r reading) result() (*Document, []*Error, error) {
	if r.doc.Format == "" {
		r.doc.Format = r.format
	}
	switch isTable := strings.HasPrefix(string(r.doc.Format), string(CSV)); {
	case r.options.hasCompanion() && !isTable:
		r.failAt(0, "only a CSV table can have its clients or facilities in another file, and this is %s", r.doc.Format)
	case isYes(r.options.Degrees) && r.doc.Format != CSVPoints:
		r.failAt(0, "only the coordinates of %s can be degrees, and this is %s", CSVPoints, r.doc.Format)
	default:
		return r.doc, r.summary(), nil
	}
	return nil, nil, r.err
}

// failure returns the reader's error, with the format if another was in question.
func (r reading) failure() *Error {
	claimed := r.claims != nil && r.holds == r.options.Prefer
	sure := claimed || r.marked != nil || r.options.Format != "" || r.format == CSV
	if !sure {
		r.err.Err = fmt.Errorf("%w (read as %s; if it is not that, name its format)", r.err.Err, r.format)
	}
	return r.err
}

// unfenced takes off the code fence that a text keeps if it is copied from Markdown. The lines
// keep their numbers.
func unfenced(text string) string {
	const fence = "```"
	end := strings.IndexByte(text, '\n')
	if !strings.HasPrefix(text, fence) || end < 0 {
		return text
	}
	if inside, closed := strings.CutSuffix(strings.TrimRight(text[end:], " \n"), fence); closed {
		return inside
	}
	return text
}

// detect returns the formats that the text might be in, in groups: a later group
// counts only if none of an earlier one fits. It fails the scanner if it has more
// to say than the readers would.
func detect(s *scanner) [][]reader {
	if format := s.options.Format; format != "" {
		if len(named(format)) == 0 {
			s.fail("there is no format %q; the formats are %s", format, list(Formats(), ", "))
		}
		return [][]reader{named(format)}
	}
	trimmed := strings.TrimSpace(s.text)
	// WCNF needs no header, so there a blank text is a formula with no clauses.
	if trimmed == "" && s.options.Prefer != AWeightedFormula {
		s.err = &Error{File: s.name, Err: errors.New("the file is empty")}
		return nil
	}
	claimed := matching(func(r reader) bool {
		return r.claims != nil && r.claims(newScanner(s.name, s.text, s.options))
	})
	if len(claimed) > 0 {
		return [][]reader{claimed}
	}
	first, _, _ := strings.Cut(trimmed, "\n")
	if _, _, ok := graph6(strings.TrimSpace(first)); ok && !strings.ContainsAny(trimmed, " ,0123456789") {
		return [][]reader{named(Graph6)}
	}
	if konect.MatchString(first) {
		return [][]reader{edgeReaders(s)}
	}
	if rest, ok := strings.CutPrefix(trimmed, "{"); ok && (!strings.Contains(rest, "}") || strings.Contains(rest, ":") || len(rest) == 1) {
		return [][]reader{named(Native)}
	}
	// A marked line counts only above the first line of numbers.
	for known, tried := readers(), 0; tried < sampledLines && s.nextLine("#") && !isNumber(s.words[0]); {
		// Only comments may fill so many lines above a mark.
		if s.line > sampledLines && strings.IndexByte("cC%", s.words[0][0]) >= 0 {
			continue
		}
		if s.line > sampledLines {
			tried++
		}
		words := strings.Fields(strings.ToLower(s.raw[:min(len(s.raw), 200)]) + " .")
		if i := slices.IndexFunc(known, func(r reader) bool { return r.marked != nil && r.marked(words) }); i >= 0 {
			return [][]reader{known[i : i+1]}
		}
		for _, other := range foreign {
			if s.line <= 100 && other.mark.MatchString(strings.Join(words, " ")) {
				s.fail("this looks like %s, which is not read; the formats are %s", other.name, list(Formats(), ", "))
				return nil
			}
		}
	}
	return unmarked(s)
}
