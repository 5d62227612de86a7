package main

import (
	"go/ast"
	"go/token"
	"strconv"
)

// edit replaces the source between two positions.
type edit struct {
	from, to token.Pos
	text     string
}

// swaps lists what each operator is mistaken for.
var swaps = map[token.Token][]token.Token{
	token.ADD:        {token.SUB},
	token.SUB:        {token.ADD},
	token.MUL:        {token.QUO},
	token.QUO:        {token.MUL},
	token.REM:        {token.QUO},
	token.SHL:        {token.SHR},
	token.XOR:        {token.AND},
	token.LSS:        {token.LEQ, token.GEQ},
	token.LEQ:        {token.LSS, token.GTR},
	token.GTR:        {token.GEQ, token.LEQ},
	token.GEQ:        {token.GTR, token.LSS},
	token.EQL:        {token.NEQ},
	token.NEQ:        {token.EQL},
	token.LAND:       {token.LOR},
	token.LOR:        {token.LAND},
	token.ADD_ASSIGN: {token.SUB_ASSIGN, token.ASSIGN},
	token.SUB_ASSIGN: {token.ADD_ASSIGN, token.ASSIGN},
	token.INC:        {token.DEC},
	token.DEC:        {token.INC},
}

// opposites lists the names that are mistaken for each other.
var opposites = map[string]string{
	"true": "false", "false": "true",
	"min": "max", "max": "min",
	"Min": "Max", "Max": "Min",
}

// editsOf returns the edits of one node. Some of them may not compile.
func editsOf(node ast.Node) []edit {
	switch node := node.(type) {
	case *ast.BinaryExpr:
		return swapOperator(node.Op, node.OpPos)
	case *ast.UnaryExpr:
		if node.Op == token.NOT || node.Op == token.SUB {
			return []edit{{node.OpPos, node.X.Pos(), ""}}
		}
	case *ast.BasicLit:
		return nudgeConstant(node)
	case *ast.Ident:
		opposite, ok := opposites[node.Name]
		if ok {
			return []edit{{node.Pos(), node.End(), opposite}}
		}
	case *ast.AssignStmt:
		if node.Tok != token.DEFINE {
			return append(swapOperator(node.Tok, node.TokPos), drop(node))
		}
	case *ast.IncDecStmt:
		return append(swapOperator(node.Tok, node.TokPos), drop(node))
	case *ast.ExprStmt, *ast.DeferStmt, *ast.BranchStmt:
		return []edit{drop(node)}
	case *ast.IfStmt:
		// The condition stays, so that its variables are still used.
		return []edit{{node.Body.Pos(), node.Body.End(), "{}"}}
	}
	return nil
}

func swapOperator(operator token.Token, at token.Pos) []edit {
	var edits []edit
	end := at + token.Pos(len(operator.String()))
	for _, other := range swaps[operator] {
		edits = append(edits, edit{at, end, other.String()})
	}
	return edits
}

func nudgeConstant(literal *ast.BasicLit) []edit {
	value, err := strconv.Atoi(literal.Value)
	if err != nil {
		return nil
	}
	edits := []edit{{literal.Pos(), literal.End(), strconv.Itoa(value + 1)}}
	if value > 0 {
		edits = append(edits, edit{literal.Pos(), literal.End(), strconv.Itoa(value - 1)})
	}
	return edits
}

func drop(statement ast.Node) edit { return edit{statement.Pos(), statement.End(), ""} }
