package files

import (
	"math/big"

	"github.com/reducheck/reducheck/internal/bigint"
	"github.com/reducheck/reducheck/internal/fraction"
	"github.com/reducheck/reducheck/numbers"
)

// The formats of the problems on numbers, beside their native ones. All but the first are bare
// numbers, so they are read only if they are named, or if [Options.Prefer] asks for what they hold.
const (
	// Pisinger is the format of Pisinger's knapsack files, which have many instances each.
	Pisinger Format = "pisinger"
	// PlainKnapsack is the number of items and the capacity, and then a value and a weight a line.
	PlainKnapsack Format = "knapsack"
	// BPPLIB is that library's format for bin packing and cutting stock.
	BPPLIB Format = "bpplib"
	// ORLibraryBins is the format of OR-Library's binpack files, which have many instances each.
	ORLibraryBins Format = "orlib-binpack"
	// NumberList is the numbers of a partition instance, and nothing else.
	NumberList Format = "number-list"
)

func numberFormats() family {
	return family{
		readers: []reader{
			{format: Pisinger, holds: AKnapsack, read: readPisinger, claims: isPisinger},
			{format: PlainKnapsack, holds: AKnapsack, read: readPlainKnapsack, claims: isPlainKnapsack},
			{format: BPPLIB, holds: ABinPacking, read: readBPPLIB, claims: isBPPLIB},
			{format: ORLibraryBins, holds: ABinPacking, read: readORLibraryBins, claims: isORLibraryBins},
			{format: NumberList, holds: ANumberList, read: readNumberList, claims: isNumberList},
		},
		native: []nativeKind{
			{"subset-sum", readNativeSubsetSum, holding[*numbers.SubsetSum], writeNativeSubsetSum},
			{"partition", readNativePartition, holding[*numbers.Partition], writeNativePartition},
			{"knapsack", readNativeKnapsack, holding[*numbers.Knapsack], writeNativeKnapsack},
			{"job-sequencing", readNativeJobs, holding[*numbers.JobSequencing], writeNativeJobs},
			{"bin-packing", readNativeBinPacking, holding[*numbers.BinPacking], writeNativeBinPacking},
		},
	}
}

// longNumber reads a whole number of any length. It also takes 3.0 and 1e3.
func (d *decoder) longNumber() *big.Int {
	if value, taken := d.plainInteger(); taken {
		return big.NewInt(value)
	}
	token := d.token()
	x, ok := fraction.Parse(token)
	if !ok || !x.IsInt() {
		d.mismatch("a whole number", token)
		return new(big.Int)
	}
	return x.Num()
}

func (e encoder) longNumbers(key string, list []*big.Int) { writeList(e, key, list, (*big.Int).String) }

// numberBound returns a threshold as [Document.Bound] holds it.
func numberBound(threshold *big.Int) *big.Rat {
	if threshold == nil {
		return nil
	}
	return new(big.Rat).SetInt(threshold)
}

func readNativeSubsetSum(d *decoder) (*Document, error) {
	in := &numbers.SubsetSum{}
	d.file(
		required("numbers", &in.Numbers, listOf(d, d.longNumber)),
		required("target", &in.Target, d.longNumber),
	)
	return &Document{Data: in}, in.Validate()
}

func writeNativeSubsetSum(e encoder, doc *Document) {
	in := doc.Data.(*numbers.SubsetSum)
	e.longNumbers("numbers", in.Numbers)
	e.member("target", in.Target.String())
}

func readNativePartition(d *decoder) (*Document, error) {
	in := &numbers.Partition{}
	d.file(required("numbers", &in.Numbers, listOf(d, d.longNumber)))
	return &Document{Data: in}, in.Validate()
}

func writeNativePartition(e encoder, doc *Document) {
	e.longNumbers("numbers", doc.Data.(*numbers.Partition).Numbers)
}

func readNativeKnapsack(d *decoder) (*Document, error) {
	in := &numbers.Knapsack{}
	d.file(
		required("weights", &in.Weights, listOf(d, d.longNumber)),
		required("values", &in.Values, listOf(d, d.longNumber)),
		required("capacity", &in.Capacity, d.longNumber),
		optional("goal", &in.Goal, d.longNumber),
	)
	return &Document{Data: in, Bound: numberBound(in.Goal)}, in.Validate()
}

func writeNativeKnapsack(e encoder, doc *Document) {
	in := doc.Data.(*numbers.Knapsack)
	e.longNumbers("weights", in.Weights)
	e.longNumbers("values", in.Values)
	e.member("capacity", in.Capacity.String())
	if doc.Bound != nil {
		e.member("goal", bigint.Ceil(doc.Bound.Num(), doc.Bound.Denom()).String())
	}
}

func readNativeJobs(d *decoder) (*Document, error) {
	in := &numbers.JobSequencing{}
	d.file(
		required("times", &in.Times, listOf(d, d.longNumber)),
		required("deadlines", &in.Deadlines, listOf(d, d.longNumber)),
		required("penalties", &in.Penalties, listOf(d, d.longNumber)),
		optional("budget", &in.Budget, d.longNumber),
	)
	return &Document{Data: in, Bound: numberBound(in.Budget)}, in.Validate()
}

func writeNativeJobs(e encoder, doc *Document) {
	in := doc.Data.(*numbers.JobSequencing)
	e.longNumbers("times", in.Times)
	e.longNumbers("deadlines", in.Deadlines)
	e.longNumbers("penalties", in.Penalties)
	if doc.Bound != nil {
		e.member("budget", bigint.Floor(doc.Bound.Num(), doc.Bound.Denom()).String())
	}
}

func readNativeBinPacking(d *decoder) (*Document, error) {
	in := &numbers.BinPacking{}
	doc := &Document{Data: in}
	d.file(
		required("sizes", &in.Sizes, listOf(d, d.longNumber)),
		required("capacity", &in.Capacity, d.longNumber),
		optional("k", &doc.Parameter, pointer(d.int)),
	)
	in.K = doc.parameter()
	return doc, in.Validate()
}

func writeNativeBinPacking(e encoder, doc *Document) {
	in := doc.Data.(*numbers.BinPacking)
	e.longNumbers("sizes", in.Sizes)
	e.member("capacity", in.Capacity.String())
	e.parameter("k", doc.Parameter)
}
