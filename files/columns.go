package files

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/reducheck/reducheck/internal/parts"
	"github.com/reducheck/reducheck/internal/suggest"
)

// Columns names columns of a CSV file, where its header leaves doubt.
type Columns struct {
	Client, Facility, Distance string
	Demand, Capacity           string
	X, Y                       string
}

func anyOf(alternatives ...string) *regexp.Regexp {
	return regexp.MustCompile(`^(` + strings.Join(alternatives, "|") + `)$`)
}

const lengthUnit = `(in)?(k?m|mi|miles|meters|metres|min|minutes|s|seconds|p\d\d)?`

// The headings that need no naming. They are matched in lower case, without a
// unit, and with only letters and digits kept.
var (
	clientHeading   = anyOf(`(client|customer|demandpoint|demand(id|name)|(census)?tract)s?(id|name)?`)
	facilityHeading = anyOf(
		`(facility|facilities|site|candidate|depot|store|warehouse|server|plant|supplier|factory)s?(id|name)?`)
	distanceHeading = anyOf(
		`(total|travel|network)?(distance|dist|cost|time|duration|length|minutes|km|miles)` + lengthUnit)
	// toolDistanceHeading has what GIS tools write. It counts only if no plainer heading is there.
	toolDistanceHeading = anyOf(
		`(total)?(near|travel|drive|driving|walk|walking|road|route)(distance|dist|time)`+lengthUnit,
		`(total)?(kilomet(er|re)s|met(er|re)s|seconds)`)
	demandHeading   = anyOf(`demands?(units)?|quantity|qty|weight|count|population|pop\d*|clients`)
	capacityHeading = anyOf(`capacity|capacities|cap|supply`)
	// These two count only if no plain English heading is there.
	otherDemandHeading     = anyOf(`demand\d+|bedarf|nachfrage|einwohner|demand[ae]|domanda|poblaci[oó]n|habitant(e?s)`)
	foreignCapacityHeading = anyOf(`kapazit(ä|ae)t|capacit[eéà]|capacidade?|capaciteit`)
	weightHeading          = anyOf(`weights?|w|value|gewicht|poids|peso`)
	nameHeading            = anyOf(`(name|label|node|point|city|town|place|location|from|origin|zone|zip|)(id|code)?`,
		`(f|object|input|geo)id|postcode|index|unnamed0`)
	// rowIDHeading is a number that a tool gives each row.
	rowIDHeading = anyOf(`(f|o|object|row)?id|index|unnamed0`)
	roleHeading  = anyOf(`role|type|kind`)
	xHeading     = anyOf(`(point|coord|pos|utm)?x|xcoord|xcoordinate|xpos|east|easting`)
	yHeading     = anyOf(`(point|coord|pos|utm)?y|ycoord|ycoordinate|ypos|north|northing`)
	zHeading     = anyOf(`z|zcoord|zcoordinate`)
	lonHeading   = anyOf(`(intpt|decimal)?(lon|long|lng|longitude)(dd|wgs84)?`)
	latHeading   = anyOf(`(intpt|decimal)?(lat|latitude)(dd|wgs84)?`)
	sumHeading   = anyOf(`(grand|sub)?totals?|sum|average|mean`)
	asideHeading = anyOf(`all|(min|max)(imum)?|median|(fixed|opening|setup)costs?`)
	notLetters   = regexp.MustCompile(`\(.*\)|\[.*\]|[_ ](k?m|deg|degrees)$|[^\pL\d]`)
)

func heading(cell string) string {
	cell = strings.ToLower(cell)
	if !strings.ContainsFunc(cell, func(r rune) bool { return !unicode.IsLetter(r) && (r < '0' || r > '9') }) {
		return cell // Most are so, and a matrix may have very many.
	}
	return notLetters.ReplaceAllString(cell, "")
}

// find returns the columns whose heading matches.
func (sh *sheet) find(pattern *regexp.Regexp) (columns []int) {
	for c, cell := range sh.rows[0] {
		if pattern.MatchString(heading(cell)) {
			columns = append(columns, c)
		}
	}
	return columns
}

// has reports whether each pattern matches some heading.
func (sh *sheet) has(patterns ...*regexp.Regexp) bool {
	return all(patterns, func(p *regexp.Regexp) bool { return len(sh.find(p)) > 0 })
}

// headed returns the column with the given heading, or −1. Letter case counts only if it must.
func (sh *sheet) headed(name string) int {
	if c := slices.Index(sh.rows[0], name); c >= 0 {
		return c
	}
	return slices.IndexFunc(sh.rows[0], func(cell string) bool { return strings.EqualFold(cell, name) })
}

// unnamed returns the columns that the first pattern matches that matches any. A column that was
// named for one use has no other.
func (sh *sheet) unnamed(patterns ...*regexp.Regexp) (found []int) {
	n := sh.options.Columns
	isNamed := func(c int) bool {
		return slices.ContainsFunc([]string{n.Client, n.Facility, n.Distance, n.Demand, n.Capacity, n.X, n.Y},
			func(name string) bool { return name != "" && sh.headed(name) == c })
	}
	for i := 0; i < len(patterns) && len(found) == 0; i++ {
		found = slices.DeleteFunc(sh.find(patterns[i]), isNamed)
	}
	return found
}

func (sh *sheet) demandColumn(named string) int {
	return sh.column(named, "demand", demandHeading, otherDemandHeading)
}

func (sh *sheet) capacityColumn(named string) int {
	return sh.column(named, "capacity", capacityHeading, foreignCapacityHeading)
}

// column returns the column that was named, or else the one whose heading
// matches, or else −1.
func (sh *sheet) column(named, what string, patterns ...*regexp.Regexp) int {
	if named == "" {
		return sh.only(sh.unnamed(patterns...), what)
	}
	c := sh.headed(named)
	if c < 0 {
		sh.failAt(sh.lines[0], "there is no column %s%s", quote(named), suggest.Hint(named, sh.rows[0]))
	}
	return c
}

// only returns the one column that can hold something, or −1 if there is none.
func (sh *sheet) only(columns []int, what string) int {
	if len(columns) == 0 {
		return -1
	}
	if len(columns) > 1 {
		const format = "%w: either %s or %s could be the %s"
		sh.failAt(sh.lines[0], format, ErrWhichColumn, sh.listed(columns[:1]), sh.listed(columns[1:2]), what)
	}
	return columns[0]
}

func (sh *sheet) numbersRows(c int) bool { return rowIDHeading.MatchString(heading(sh.rows[0][c])) }

func (sh *sheet) columnsBut(used ...int) []int {
	every := parts.Complement(nil, len(sh.rows[0]))
	return slices.DeleteFunc(every, func(c int) bool { return slices.Contains(used, c) })
}

// listed returns the headings of some columns, for a message.
func (sh *sheet) listed(columns []int) string {
	const most = 10
	var headings []string
	for _, c := range columns[:min(len(columns), most)] {
		headings = append(headings, quote(sh.rows[0][c]))
	}
	if len(columns) > most {
		headings = append(headings, "…")
	}
	return strings.Join(headings, ", ")
}

// ignoreOthers warns of every column that is not used.
func (sh *sheet) ignoreOthers(used ...int) { sh.ignore(sh.columnsBut(used...)) }

func (sh *sheet) ignore(columns []int) {
	if len(columns) > 0 {
		sh.warnAt(sh.lines[0], "ignored the column %s", sh.listed(columns))
	}
}

// failIn records the fault of one cell.
func (sh *sheet) failIn(row, column int, cause error) {
	place := fmt.Sprintf("column %d", sh.numbers[column])
	if row > 0 && !sh.headedByUs && sh.rows[0][column] != "" {
		place += ", " + quote(sh.rows[0][column])
	}
	sh.failAt(sh.lines[row], "%w (%s)", cause, place)
}

// columnKind is what the cells of a column hold.
type columnKind int

const (
	ofNothing columnKind = iota
	ofNumbers
	ofText
)

// kindOf judges a column by its first cells that are not missing. A few words among numbers
// are faults of those cells, and a few numbers among words are words too.
func (sh *sheet) kindOf(c int) columnKind {
	const enough = 200
	numbers, texts, marks := 0, 0, 0
	for _, row := range sh.rows[1:] {
		switch {
		case row[c] == "":
		case looksNumeric(row[c]):
			numbers++
		case isMissing(row[c]):
			marks++
		default:
			texts++
		}
		if numbers+texts == enough {
			break
		}
	}
	switch {
	case texts > numbers:
		return ofText
	case numbers+marks > 0:
		return ofNumbers
	}
	return ofNothing
}

func (sh *sheet) columnsOf(kind columnKind) []int {
	return slices.DeleteFunc(sh.columnsBut(), func(c int) bool { return sh.kindOf(c) != kind })
}

// values returns the different cells of a column.
func (sh *sheet) values(c int) map[string]bool { return setOf(columnOf(sh.rows[1:], c)) }
