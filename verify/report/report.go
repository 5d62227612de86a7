// Package report renders the results of a run as one HTML page, which has no
// scripts and loads nothing.
package report

import (
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"strings"
	"time"

	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/verify"
	"github.com/reducheck/reducheck/verify/paper"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

//go:embed page.html
var source string

// page is what the template shows.
type page struct {
	*verify.Report
	Cases      int
	Verdicts   map[string]int
	Groups     []group
	Findings   map[string][]verify.Result // the claims with a counterexample, by verdict
	Bounds     []verify.Result
	Costs, Gap *chart
	Untestable []paper.Untestable
}

// group is the claims whose IDs start alike.
type group struct {
	Name   string
	Claims []verify.Result
}

// Write writes the page.
func Write(w io.Writer, r *verify.Report) error {
	p := page{Report: r, Verdicts: map[string]int{}, Findings: map[string][]verify.Result{}, Untestable: paper.Untestables()}
	var costs []verify.Point
	for _, c := range r.Claims {
		p.Cases += c.Cases
		p.Verdicts[string(c.Verdict)]++
		name, _, _ := strings.Cut(c.ID, "/")
		if len(p.Groups) == 0 || p.Groups[len(p.Groups)-1].Name != name {
			p.Groups = append(p.Groups, group{Name: name})
		}
		p.Groups[len(p.Groups)-1].Claims = append(p.Groups[len(p.Groups)-1].Claims, c)
		if c.Counterexample != nil {
			p.Findings[string(c.Verdict)] = append(p.Findings[string(c.Verdict)], c)
		}
		if c.Closest != nil {
			p.Bounds = append(p.Bounds, c)
		}
		if c.ID == "gap/values" {
			p.Gap = gapChart(c.Points)
		} else if strings.Contains(name, "median") {
			costs = append(costs, c.Points...)
		}
	}
	p.Costs = costChart(costs)
	t, err := template.New("page").Funcs(template.FuncMap{
		"group":    num.Group[int],
		"coverage": func(c verify.Result) string { return c.Coverage() },
		"percent":  func(ratio float64) string { return fmt.Sprintf("%.1f", 100*min(1, ratio)) },
		"command":  func(id string) string { return command(r, id) },
		"picture":  picture,
	}).Parse(source)
	if err != nil {
		return err
	}
	return t.Execute(w, p)
}

// command returns the command that runs a claim's cases again.
func command(r *verify.Report, id string) string {
	text := fmt.Sprintf("reducheck verify %s --seed %d", id, r.Seed)
	if r.Program != nil {
		return "reducheck replay " + id + ".counterexample.json"
	}
	if r.Cases > 0 {
		text += fmt.Sprint(" --cases ", r.Cases)
	}
	if r.Exhaustive {
		text += " --exhaustive"
	}
	if r.Size > 0 {
		text += fmt.Sprint(" --size ", r.Size)
	}
	if r.Shard != nil {
		text += fmt.Sprintf(" --shard %d/%d", r.Shard.Index, r.Shard.Count)
	}
	return text
}

// picture draws a counterexample whole, if that can be done at once.
func picture(x *verify.Counterexample) template.HTML {
	ctx, cancel := context.WithTimeout(context.Background(), 6*time.Second)
	defer cancel()
	svg, err := problems.DrawCounterexample(ctx, shapes.SVG, x)
	if err != nil {
		return ""
	}
	return template.HTML(svg) //nolint:gosec // The picture escapes all text.
}
