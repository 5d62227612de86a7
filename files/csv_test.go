package files_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/reducheck/reducheck/files"
	"github.com/reducheck/reducheck/internal/num"
	"github.com/reducheck/reducheck/median"
)

// tableText lists the facilities with their capacities, and then each client with its demand and
// its distances or its coordinates.
func tableText(in *median.Instance) string {
	var text strings.Builder
	for _, f := range in.Facilities {
		text.WriteString(f.Name)
		if f.Capacity != nil {
			text.WriteString("<" + num.Decimal(*f.Capacity, in.CountDecimals))
		}
		text.WriteString(" ")
	}
	for c, client := range in.Clients {
		fmt.Fprintf(&text, "/ %s*%s ", client.Name, num.Decimal(client.Count, in.CountDecimals))
		switch metric := in.Metric.(type) {
		case *median.Euclidean:
			fmt.Fprint(&text, metric.Coordinates[client.At], " ")
		case *median.Table:
			for _, d := range metric.Rows[c] {
				if d == median.Unreachable {
					text.WriteString("- ")
				} else {
					text.WriteString(num.Decimal(d, in.Decimals) + " ")
				}
			}
		}
	}
	return strings.TrimSpace(text.String())
}

func expectTable(t *testing.T, text string, options files.Options, want string) {
	t.Helper()
	doc, _, _, err := read(text, options)
	switch {
	case err != nil:
		t.Errorf("%q: %v", text, err)
	case doc.Median == nil:
		t.Errorf("%q: got %s", text, doc.Kind())
	case tableText(doc.Median) != want:
		t.Errorf("%q:\n got %s\nwant %s", text, tableText(doc.Median), want)
	}
}

func TestTablesAsToolsWriteThem(t *testing.T) {
	const full = "Kiln Quay / Oak*1 4 7 / Yew*1 6 2"
	const cut = "Kiln Quay / Oak*1 4 - / Yew*1 6 2"
	const pairs = "client,facility,distance\nOak,Kiln,4\n%sYew,Kiln,6\nYew,Quay,2\n"
	cases := map[string]string{
		fmt.Sprintf(pairs, ""):                                        cut,
		"client,Kiln,Quay\nOak,4,\nYew,6,2\n":                         cut,
		"\"Kiln\" \"Quay\"\n\"Oak\" 4 NA\n\"Yew\" 6 2\n":              cut,
		"\"Kiln\" \"Quay\"\n\"Oak\" 4 7\n\"Yew\" 6 2\n":               full,
		"Kiln\tQuay\nOak\t4\t7\nYew\t6\t2\n":                          full,
		"client,Kiln,Notes,Quay\nOak,4,2019,7\nYew,6,paved,2\n":       full,
		"client,County,Kiln,Quay,Road\nOak,Fen,4,7,\nYew,Fen,6,2,A\n": full,
		"Kiln,Quay,client\n4,7,Oak\n6,2,Yew\n":                        full,
		"id,client,Kiln,Quay\n1,Oak,4,7\n2,Yew,6,2\n":                 full,
		"client,Kiln,Quay\n,km,km\nOak,４,7\nYew,6,2\n":                full,
		"Where,,Far\nclient,Kiln,Quay\nOak,4,7\nYew,6,2\n":            full,
		"```csv\nclient,Kiln,Quay\nOak,4,7\nYew,6,2\n```\n":           full,

		"\"client\" \"site\" \"km\"\n\"1\" \"Oak\" \"Kiln\" 4,5\n":   "Kiln / Oak*1 4.5",
		"\"x\" \"y\"\n\"Oak\" 1 2\n\"Yew\" 3 4\n":                    "Oak Yew / Oak*1 [1 2] / Yew*1 [3 4]",
		",x,y,colour\nOak,1,2,5\nYew,3,4,6\n":                        "Oak Yew / Oak*1 [1 2] / Yew*1 [3 4]",
		"name,x,y\nOak,1,2\nOak,3,4\n":                               "Oak Oak (2) / Oak*1 [1 2] / Oak*1 [3 4]",
		"client,K,K\nO,4,7\nO,6,2\nY,1,1\n":                          "K K (2) / O*1 4 7 / O*1 6 2 / Y*1 1 1",
		"client,demand,Kiln\nOak,0.25,4\nYew,1.5,6\ncapacity,,2.5\n": "Kiln<2.5 / Oak*0.25 4 / Yew*1.5 6",
		"client,Depot,Quay\nOak,4,7\nYew,6,2\n":                      "Depot Quay / Oak*1 4 7 / Yew*1 6 2",
		"Town,Kiln,Quay,Weir\nOak,4,7,5\nYew,6,2,9\n":                "Kiln Quay Weir / Oak*1 4 7 5 / Yew*1 6 2 9",
		",Oak,Yew\nOak,-,3\nYew,4,\n":                                "Oak Yew / Oak*1 0 3 / Yew*1 4 0",
		"0 4 6\n4 0 8\n6 8 0\n":                                      "1 2 3 / *1 0 4 6 / *1 4 0 8 / *1 6 8 0",
		"0,1,2\n0,4,6\n4,0,8\n6,8,0\n":                               "0 1 2 / *1 0 4 6 / *1 4 0 8 / *1 6 8 0",

		"name,x,y,type\nOak,1,2,store\n":                "Oak / Oak*1 [1 2]",
		"client,Kiln,Bedarf\nOak,4,30\nKapazität,50,\n": "Kiln<50 / Oak*30 4",
		",X1,X2,X3\n1,NA,3,4\n2,3,NA,5\n3,4,5,NA\n":     "X1 X2 X3 / 1*1 0 3 4 / 2*1 3 0 5 / 3*1 4 5 0",

		// A place is at no distance from itself, but two layers may just share their numbers.
		"client,site,km\nOak,Yew,3\nYew,Oak,3\n":                "Yew Oak / Oak*1 3 0 / Yew*1 0 3",
		"client,site,km\n1,1,5\n1,2,3\n2,1,4\n3,1,8\n3,2,9\n":   "1 2 / 1*1 5 3 / 2*1 4 - / 3*1 8 9",
		"client,site,network_cost,total_cost\nOak,Kiln,3,4.5\n": "Kiln / Oak*1 4.5",
	}
	for _, none := range []string{"", "NA", "NaN", "NULL", "<Null>", "inf", "Inf", "None", "1.79769313486232e+308"} {
		cases[fmt.Sprintf(pairs, "Oak,Quay,"+none+"\n")] = cut
	}
	for text, want := range cases {
		expectTable(t, text, files.Options{}, want)
	}
}

func TestUnknownHeadingsMakeNoMatrix(t *testing.T) {
	const near = "OID,IN_FID,NEAR_FID,NEAR_DIST,NEAR_RANK\n1,7,1,4,1\n2,7,2,7,2\n3,8,2,2,1\n4,8,1,6,2\n"
	asMatrix := files.Options{Format: files.CSVMatrix}
	naming := func(columns files.Columns) files.Options { return files.Options{Columns: columns} }
	for _, c := range []struct {
		text    string
		doubt   error
		options files.Options
		want    string
	}{
		{near, files.ErrWhichColumn, naming(files.Columns{Client: "in_fid"}), "1 2 / 7*1 4 7 / 8*1 6 2"},
		{"lot,Kiln,Quay\n31,4,7\n12,6,2\n", files.ErrWhichColumn, naming(files.Columns{Client: "lot"}),
			"Kiln Quay / 31*1 4 7 / 12*1 6 2"},
		{"Ort,Rechts,Hoch,Leute\nAu,3500100,5400200,12\n", files.ErrWhichColumn,
			naming(files.Columns{X: "Rechts", Y: "Hoch", Demand: "Leute", Client: "Ort"}),
			"Au / Au*12 [3.5001e+06 5.4002e+06]"},
		{"name,ost,nord,leute\nAu,5,6,7\nEck,6,7,5\n", files.ErrWhichColumn, asMatrix,
			"ost nord leute / Au*1 5 6 7 / Eck*1 6 7 5"},
		{"kunde,lager,weg\nAu,L1,5\nEck,L1,6\n", files.ErrWhichColumn,
			naming(files.Columns{Client: "kunde", Distance: "weg"}), "L1 / Au*1 5 / Eck*1 6"},
		{"customer,px,py\nAu,5,6\n", files.ErrWhichColumn, naming(files.Columns{X: "px", Y: "py"}), "Au / Au*1 [5 6]"},
		{"client,gps_lat,gps_lon\nAu,5,6\n", files.ErrWhichColumn, asMatrix, "gps_lat gps_lon / Au*1 5 6"},
		{",0,1\n0,5,6\n", files.ErrWhichColumn, asMatrix, "0 1 / 0*1 5 6"},
		{"demand,facility,km\n7,Kiln,4\n", files.ErrWhichColumn, naming(files.Columns{Client: "demand"}),
			"Kiln / 7*1 4"},
		{",x,y,z\na,1,2,3\n", files.ErrWhichColumn, asMatrix, "x y z / a*1 1 2 3"},
		{"client,zip,Kiln\nOak,10115,4\n", files.ErrUnwantedColumn, files.Options{IgnoreColumns: []string{"ZIP"}},
			"Kiln / Oak*1 4"},
		{"client,Kiln,Quay\nOak,4,\n", files.ErrUnwantedColumn, asMatrix, "Kiln Quay / Oak*1 4 -"},
		{"Oak,4,7,5\nYew,6,2,9\n", files.ErrAmbiguous, files.Options{Format: files.CSVMatrix, Header: new(false)},
			"1 2 3 / Oak*1 4 7 5 / Yew*1 6 2 9"},
	} {
		if _, _, _, err := read(c.text, files.Options{}); !errors.Is(err, c.doubt) {
			t.Errorf("%q: want %v, got %v", c.text, c.doubt, err)
		}
		expectTable(t, c.text, c.options, c.want)
	}
}

func TestAColumnThatIsUnlikeTheOthersIsNoFacility(t *testing.T) {
	const rows = "Oak,4.5,7.5,9.5,%s\nYew,6.5,2.5,8.5,%s\nAsh,5.5,3.5,1.5,%s\nElm,7.5,9.5,8.5,%s\n"
	const header = "client,Kiln,Quay,Weir,Odd\n"
	for want, text := range map[string]string{
		"counts the rows":         header + fmt.Sprintf(rows, "1", "2", "3", "4"),
		"sums up the other":       header + fmt.Sprintf(rows, "4.5", "2.5", "1.5", "7.5"),
		"only column of whole":    header + fmt.Sprintf(rows, "3", "9", "4", "7"),
		"is not named as":         "client,W1,W2,W3,load\n" + fmt.Sprintf(rows, "3.5", "9.5", "4.5", "7"),
		"column that has no row":  ",Oak,Yew,Ash,Odd\nOak,0,3,4,7\nYew,3,0,5,9\nAsh,4,5,0,2\n",
		"has the sums of those":   "client,Kiln,Quay\nOak,1,2\nYew,3,4\nAsh,5,6\nSumma,9,12\n",
		"the rows are facilities": ",Client 1,Client 2\nPlant A,1,2\nPlant B,3,4\n",
		"given one way only":      ",Oak,Yew,Ash\nOak,0,3,4\nYew,0,0,5\nAsh,0,0,0\n",
	} {
		if _, _, _, err := read(text, files.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func TestASlipIsNotTakenForAMissingWay(t *testing.T) {
	const header = "client,facility,distance\n"
	for text, want := range map[string]string{
		header + "Oak,Kiln,4\nOAK,Quay,7\n":          `f:3: client "OAK" is spelled "Oak" in line 2`,
		header + "Oak,7,4\nYew,7.0,7\n":              `f:3: facility "7.0" is spelled "7"`,
		header + "Oak,Yew,4\nOak,Ash,5\nYew,Ash,6":   "given one way only",
		",Oak,Yew,Ash\nOak,0,,\nYew,4,0,\nAsh,5,6,0": "given one way only",
		"client,Kiln,Quay\nOak,4,7\nYew,6":           `f:3: the row ends before its distance`,
		"client,Kiln,Quay\nOak,4,7\nYew,6,#REF!\n":   `a number, and is "#REF!" (column 3, "Quay")`,
		",name,x,y\n0,Oak,4,7\n1,Yew,6,\n":           `f:3: a coordinate should be a number, and is "" (column 4, "y")`,
		header + "Oak,Kiln,4\nTotal,,4\n":            `f:3: "Total" looks like the heading of sums`,
	} {
		if _, _, _, err := read(text, files.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: want %q, got %v", text, want, err)
		}
	}
}

func TestClientsAndFacilitiesInFilesOfTheirOwn(t *testing.T) {
	const routes = "origin,destination,minutes\nKiln,Oak,4\nKiln,Yew,6\nQuay,Oak,7\nQuay,Yew,2\n"
	const matrix = "client,Kiln,Quay\nOak,4,7\nYew,6,2\n"
	companion := func(text string) *files.Companion { return &files.Companion{Name: "other", Text: text} }
	towns := companion("fid;village;population\n1;Yew;2,5\n2;Oak;30\n")
	expectTable(t, routes, files.Options{Clients: towns}, "Kiln Quay / Oak*30 4 7 / Yew*2.5 6 2")
	expectTable(t, matrix, files.Options{Facilities: companion("site,capacity\nQuay,9\n")},
		"Quay<9 / Oak*1 7 / Yew*1 2")
	expectTable(t, matrix, files.Options{Facilities: companion("site\nWeir\nKiln\nQuay\n")},
		"Weir Kiln Quay / Oak*1 - 4 7 / Yew*1 - 6 2")

	const sites, homes = "name,x,y,capacity\nKiln,0,0,5\n", "name,x,y,demand\nOak,3,4,2\n"
	expectTable(t, homes, files.Options{Facilities: companion(sites)}, "Kiln<5 / Oak*2 [3 4]")
	expectTable(t, sites, files.Options{Clients: companion(homes)}, "Kiln<5 / Oak*2 [3 4]")

	for _, c := range []struct {
		text, want string
		options    files.Options
	}{
		{matrix, `other: the table of distances has the client "Yew"`, files.Options{Clients: companion(homes)}},
		{matrix, `other:3: the table of distances has no facility "quay"`,
			files.Options{Facilities: companion("site\nKiln\nquay\n")}},
		{homes, "other:1: the coordinates are of another kind", files.Options{Facilities: companion("lon,lat\n1,2\n")}},
		{"p cnf 1 1\n1 0\n", "only a CSV table", files.Options{Clients: towns}},
	} {
		if _, _, _, err := read(c.text, c.options); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("want %q, got %v", c.want, err)
		}
	}
}

func TestCoordinatesThatLookLikeDegrees(t *testing.T) {
	// A degree of a meridian is 111.195 km on a sphere of the Earth's mean radius.
	const north = "name,X,Y\nOak,-3.125,54.25\nYew,-3.125,55.25\n"
	expectTable(t, north, files.Options{Degrees: new(true)}, "Oak Yew / Oak*1 0 111.195 / Yew*1 111.195 0")
	for _, c := range []struct {
		text    string
		degrees *bool
		warns   bool
	}{
		{north, nil, true},
		{north, new(false), false},
		{"x,y\n0.125,0.925\n0.725,0.315\n", nil, false},
		{"x,y\n412.125,54.25\n413.125,55.25\n", nil, false},
	} {
		_, _, warnings, err := read(c.text, files.Options{Degrees: c.degrees})
		if err != nil || strings.Contains(warnings, "look like degrees") != c.warns {
			t.Errorf("%q: got %q and %v", c.text, warnings, err)
		}
	}
}

func TestATSPLIBMatrixIsInTheOrderOfTheNodes(t *testing.T) {
	const text = "DIMENSION: 3\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\n" +
		"NODE_COORD_SECTION\n2 5 5\n3 9 9\n1 0 0\nEDGE_WEIGHT_SECTION\n7 8 9\n"
	expectTable(t, text, files.Options{}, "1 2 3 / 1*1 0 7 8 / 2*1 7 0 9 / 3*1 8 9 0")
}
