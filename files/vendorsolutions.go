package files

import (
	"encoding/json"
	"encoding/xml"
	"strings"
)

// gurobiJSON reads Gurobi's JSON solution, and reports whether the text is one.
func (s solutionScanner) gurobiJSON() bool {
	var file struct {
		SolutionInfo *struct{ Status, SolCount, ObjVal json.Number }
		Vars         []struct {
			VarName string
			X       json.Number
		}
	}
	if json.Unmarshal([]byte(s.text), &file) != nil || file.SolutionInfo == nil {
		return false
	}
	info := file.SolutionInfo
	s.status(map[json.Number]string{"3": "infeasible", "4": "infeasible or unbounded", "5": "unbounded"}[info.Status])
	if info.SolCount == "0" || file.Vars == nil {
		s.fail("%w: its status is %s, and it lists no values", ErrNoSolution, info.Status)
	}
	for _, v := range file.Vars {
		s.namedColumn(v.VarName, v.X.String())
	}
	s.Objective = info.ObjVal.String()
	return true
}

// cplex reads CPLEX's XML solution.
func (s solutionScanner) cplex() {
	var file struct {
		XMLName xml.Name `xml:"CPLEXSolution"`
		Header  struct {
			Status    string `xml:"solutionStatusString,attr"`
			Objective string `xml:"objectiveValue,attr"`
		} `xml:"header"`
		Variables []struct {
			Name  string `xml:"name,attr"`
			Value string `xml:"value,attr"`
		} `xml:"variables>variable"`
	}
	if err := xml.NewDecoder(strings.NewReader(s.text)).Decode(&file); err != nil {
		s.fail("this is not one solution of CPLEX: %v", err)
	}
	s.status(file.Header.Status)
	if len(file.Variables) == 0 {
		s.fail("%w: it lists no values", ErrNoSolution)
	}
	for _, v := range file.Variables {
		s.namedColumn(v.Name, v.Value)
	}
	s.Objective = file.Header.Objective
}

func (s solutionScanner) namedColumn(name, value string) {
	if name == "" {
		s.fail("a variable has no name; have the solver write the names")
	}
	s.column(name, value)
}
