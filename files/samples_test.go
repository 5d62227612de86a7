package files_test

import "github.com/reducheck/reducheck/files"

// The instances that the samples hold, as their native files without spaces.
const (
	formula  = `"variables":3,"clauses":[[1,-2],[2,3],[-1]]`
	path     = `"vertices":4,"edges":[[0,1],[1,2],[2,3]]`
	triples  = `"universe":2,"sets":[[0],[0,1],[0,1],[1]]`
	numbered = `"facilities":[{"name":"1"},{"name":"2"}],"clients":[{"name":"1"},{"name":"2"}],"metric":{"kind":"table","rows":`
	depots   = `"facilities":[{"name":"west"},{"name":"Århus"}],"clients":[{"name":"060750479.01","count":3},{"name":"b","count":1200}],"metric":{"kind":"table","rows":[[1.5,4],[2,0.25]]}`
)

type sample struct {
	format     files.Format
	text, want string
}

var samples = []sample{
	{files.Native, `{"format": "reducheck/cnf/1",` + "\n" + formula + "}\n", formula},
	{files.CNF, "c a comment\np cnf 3 3\n1 -2 0\n2 3 0\n-1 0\n", formula},
	{files.CNF, "p cnf 3 3\n1\n-2 0 2\n3 0 -1 0\n%\n0\n", formula},
	{files.DIMACSGraph, "c k 2\np edge 4 6\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\n", `"k":2,` + path},
	{files.PACEGraph, "c a comment\np ds 4 3\n1 2\n2 3\n3 4\n", path},
	{files.METIS, "% a comment\n4 3\n2\n1 3\n2 4\n3\n", path},
	{files.MatrixMarket, "%%MatrixMarket matrix coordinate pattern symmetric\n% a comment\n4 4 3\n1 2\n2 3\n3 4\n", path},
	{files.Graph6, "Ch\n", path},
	{files.EdgeList, "# a comment\n007 b\nb 1.50\n1.50 Århus\n", path + `,"names":["007","b","1.50","Århus"]`},
	{files.EdgeList, "source,target\n10,20\n20,30\n30,40\n", path + `,"names":["10","20","30","40"]`},
	{files.AdjacencyList, "#x.py\n# GMT Mon Jan  1 00:00:00 2024\n# \np q\nq r\nr s\ns\n",
		path + `,"names":["p","q","r","s"]`},
	{files.Steiner, "4 2\n1 2 3\n2 3 4\n", triples},
	{files.ORLibraryCover, "2 4\n1 1 1 1\n3\n1 2 3\n3 2\n3 4\n", triples},
	{files.ORLibraryRail, "2 4\n1 1 1\n1 2 1 2\n1 2 1 2\n1 1 2\n", triples},
	{files.PACEHypergraph, "p hs 4 2\n1 2 3\n2 3 4\n", triples + `,"set_names":["1","2","3","4"]`},
	{files.Sets, "a\na b\na b\nb\n", triples + `,"element_names":["a","b"]`},
	{files.Sets, "P: {a}\nQ: {a, b}\nR: {a, b}\nS: {b}\n", triples + `,"set_names":["P","Q","R","S"],"element_names":["a","b"]`},
	{files.Sets, "1 2 3\n4 5\n3 4 6 7\n", `"universe":7,"sets":[[0,1,2],[3,4],[2,3,5,6]],"element_names":["1","2","3","4","5","6","7"]`},
	{files.PMed, "2 2 1\n1 2 9\n2 1 5\n", `"close":1,"facilities":[{"name":"1","at":0},{"name":"2","at":1}],"clients":[{"name":"1","at":0},{"name":"2","at":1}],"metric":{"kind":"graph","points":2,"edges":[[0,1,5]]}`},
	{files.TSPLIB, "NAME: x\nTYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: UPPER_ROW\nEDGE_WEIGHT_SECTION\n7\nEOF\n", numbered + `[[0,7],[7,0]]}`},
	// The first nodes of att48 and burma14, whose distances are published.
	{files.TSPLIB, "DIMENSION : 2\nEDGE_WEIGHT_TYPE : ATT\nNODE_COORD_SECTION\n1 6734 1453\n2 2233 10\n", numbered + `[[0,1495],[1495,0]]}`},
	{files.TSPLIB, "DIMENSION : 2\nEDGE_WEIGHT_TYPE : GEO\nNODE_COORD_SECTION\n1 16.47 96.10\n2 16.47 94.44\n", numbered + `[[0,153],[153,0]]}`},
	{files.TSPLIB, "DIMENSION : 2\nEDGE_WEIGHT_TYPE : MAN_3D\nFIXED_EDGES_SECTION\n1 2\n-1\nNODE_COORD_SECTION\n1 0 0 0\n2 1 2 4\n", numbered + `[[0,7],[7,0]]}`},
	{files.UflLib, "FILE: x\n2 2 0\n1 3000 1 2\n2 3000 3 4\n", numbered + `[[1,3],[2,4]]}`},
	{files.Warehouses, "2 2\n9 7.\n9 7.\n5\n1 3\n6\n2 4\n", numbered + `[[1,3],[2,4]]}`},
	{files.CSVLong, "distance,name,DestinationName,demand\n1.5,west,060750479.01,3\n2,west,b,1200\n4,Århus,060750479.01,3\n0.25,Århus,b,1200\n", depots},
	{files.CSVLong, "client;facility;distance;demand\n060750479.01;west;1,5;3\n060750479.01;Århus;4;3\nb;west;2;1.200\nb;Århus;0,25;1.200\n", depots},
	{files.CSVMatrix, "client,demand,west,Århus\n060750479.01,3,1.5,4\nb,\"1,200\",2,0.25\n", depots},
	{files.CSVPoints, "name,x,y,role,demand\nw,0,0.5,facility,\nc,3,4,client,2\n",
		`"decimals":9,"facilities":[{"name":"w","at":0}],"clients":[{"name":"c","at":1,"count":2}],"metric":{"kind":"euclidean","rounding":"none","coordinates":[[0,0.5],[3,4]]}`},
}
