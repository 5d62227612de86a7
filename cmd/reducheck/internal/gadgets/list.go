package gadgets

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/reducheck/reducheck/coverage/labelcover"
	"github.com/reducheck/reducheck/internal/suggest"
	"github.com/reducheck/reducheck/reductions"
	"github.com/reducheck/reducheck/sat"
	"github.com/reducheck/reducheck/verify/problems"
	"github.com/reducheck/reducheck/verify/shapes"
)

// Route is a way from 3SAT to label cover.
type Route = reductions.Reduction[*sat.Formula, sat.Assignment, *labelcover.Instance, labelcover.Labelling]

// all lists the paper's reductions, and then those of Karp's that are not among them.
func all(route Route) []Reduction {
	list := ofThePaper(route)
	for i, r := range list {
		list[i].CutsBlocks = r.Source.Form.Shape == shapes.Formula && r.Target.Form.Shape != shapes.Formula
	}
	for _, e := range Karp() {
		if !slices.ContainsFunc(list, func(r Reduction) bool { return r.Name == e.Name }) {
			list = append(list, e.Reduction)
		}
	}
	return list
}

// ofThePaper lists every path between two of the paper's problems. Those through label
// cover get there by the given route.
func ofThePaper(route Route) []Reduction {
	sat, threeSAT := problems.SAT(), problems.ThreeSAT()
	labels, sets := problems.LabelCover(), problems.Coverage()
	plain, capacitated := problems.Median(), problems.CapacitatedMedian()
	plain.Accepts = problems.Metric
	capacitated.Accepts = problems.Metric

	split := reductions.SATTo3SAT()
	cube := reductions.LabelCoverToCoverage()
	theorem6 := reductions.CoverageToCapacitatedMedian()
	guhaKhuller := reductions.CoverageToMedian()
	satToLabels := reductions.Compose(split, route)
	satToSets := reductions.Compose(satToLabels, cube)
	threeToSets := reductions.Compose(route, cube)
	onward := beforeMedian(cube)
	satOnward := reductions.Compose(satToLabels, onward)
	threeOnward := reductions.Compose(route, onward)
	return []Reduction{
		link(sat, threeSAT, split),
		link(sat, labels, satToLabels),
		link(sat, sets, satToSets),
		link(sat, capacitated, reductions.Compose(satOnward, theorem6)),
		link(sat, plain, reductions.Compose(satOnward, guhaKhuller)),
		link(threeSAT, labels, route),
		link(threeSAT, sets, threeToSets),
		link(threeSAT, capacitated, reductions.Compose(threeOnward, theorem6)),
		link(threeSAT, plain, reductions.Compose(threeOnward, guhaKhuller)),
		link(labels, sets, cube),
		link(labels, capacitated, reductions.Compose(onward, theorem6)),
		link(labels, plain, reductions.Compose(onward, guhaKhuller)),
		link(sets, capacitated, theorem6),
		link(sets, plain, guhaKhuller),
		link(problems.IndependentSet(), plain, reductions.IndependentSetToMedian()),
		link(problems.IndependentSet(), capacitated, reductions.IndependentSetToCapacitatedMedian()),
		link(problems.Nonblocker(), plain, reductions.NonblockerToMedian()),
	}
}

// Names lists the names of the reductions.
var Names = sync.OnceValue(func() (names []string) {
	for _, r := range all(reductions.ThreeSATToLabelCover(0)) {
		names = append(names, r.Name)
	}
	return names
})

// Find returns the reduction of a name, in which a problem may go by an alias.
func Find(name string, route Route) (Reduction, error) {
	source, target, _ := strings.Cut(name, "-to-")
	from, fromErr := problems.Find(source)
	to, toErr := problems.Find(target)
	if fromErr != nil || toErr != nil {
		return Reduction{}, fmt.Errorf("there is no reduction %q%s", name, suggest.Hint(name, Names()))
	}
	i := slices.Index(Names(), from.Name+"-to-"+to.Name)
	if i < 0 {
		known := strings.Join(Names(), ", ")
		const format = "no reduction leads from %s to %s; the reductions are %s"
		return Reduction{}, fmt.Errorf(format, from.Name, to.Name, known)
	}
	return all(route)[i], nil
}
