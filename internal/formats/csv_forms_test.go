package formats

import (
	"testing"

	"github.com/setcover/setcover/internal/formats/codec"
)

type csvOptions = codec.CSVOptions

func withCSV(o csvOptions) codec.Options { return codec.Options{CSV: o} }

func withinOf(distance string) codec.Options { return withCSV(csvOptions{Within: distance}) }

const (
	listInCell = "set,elements\nt1,\"a,b\"\nt2,\"b,c\"\nt3,\"a,b,c\"\n"
	distances  = "site,town,km\na,x,1\na,y,5\na,far,9\nb,x,8\nb,y,2\nb,far,7\n"
	adjacency  = ",A,B,C,D\nA,0,1,1,1\nB,1,0,0,0\nC,1,0,0,0\nD,1,0,0,0\n"
	star       = "A:A,B,C,D B:A,B C:A,C D:A,D"
	nearPlaces = "p:p,q q:p,q r:r"
)

var dominating = codec.Options{As: codec.DominatingSet}

var sheetForms = []formCase{
	{text: listInCell, want: "t1:a,b t2:b,c t3:a,b,c"},
	{text: "set,elements\na,x;y\nb,y\n", want: plainSets},
	{text: "depot,towns,cost\na,x | y,1.5\nb,y,2\n", want: pricedSets},
	{text: "name,members\na,x y\nb,y\n", want: plainSets},
	{text: "set,element\na,\"['x', 'y']\"\nb,['y']\nc,[]\n", want: plainSets + " c:"},
	{text: "set,element\na,['x']\nb,set()\n", want: "a:x b:"},
	{text: "set,element,cost\na,\"{1,2}\",3\nb,{2},4\n", want: "a$3:1,2 b$4:2"},
	{text: "set,elements\na,\"['Smith, John', \"\"O'Neil\"\"]\"\n", want: "a:Smith,-John,O'Neil"},
	{text: "set,elements\na,\"red, green, dark blue\"\n", want: "a:red,green,dark-blue", warning: "--list-separator none"},
	{text: "set,element\na,\"Smith, John\"\nb,\"Smith, Jane\"\n", want: "a:Smith,-John b:Smith,-Jane", warning: "--list-separator comma"},
	{text: "set,element\na,Brook End\nb,Mill End\n", want: "a:Brook-End b:Mill-End", warning: "--list-separator space"},
	{text: "set,element\na,B 1\nb,B 2\n", want: "a:B-1 b:B-2", warning: "--list-separator space"},
	{text: "set,elements\na,\"(1, 2)\"\nb,\"(2, 3)\"\n", refusal: "could be one name or a list"},
	{text: "sets,elements\na,Brook End\na,Mill End\n", want: "a:Brook-End,Mill-End"},
	{text: "set,elements\na,Brook End\nb,Mill End\n", refusal: "choose --list-separator none or --list-separator space"},
	{text: "set,elements\na,\"Smith, John\"\n", refusal: "could be one name or a list"},
	{text: "set,elements\na,x;y\nb,\"y,z\"\n", refusal: "could be one name or a list"},
	{text: "set,elements\na,x;y\na,z\n", refusal: "could be one name or a list"},
	{text: "set,element\na,x;y\nb,y\n", refusal: "--list-separator semicolon"},
	{text: "set,elements\na,\"[(1,2),(2,3)]\"\n", refusal: "line 2: cannot split"},
	{text: "set,elements\na,\"Smith, John; Doe, Jo\"\n", options: withCSV(csvOptions{ListSeparator: "semicolon"}), want: "a:Smith,-John,Doe,-Jo"},
	{text: "set,elements\na,x|y\n", options: withCSV(csvOptions{ListSeparator: "none"}), want: "a:x|y"},

	{text: distances, options: withinOf("5"), want: plainSets},
	{text: distances, options: withinOf("4.99999999999999999999"), want: "a:x b:y"},
	{text: distances, options: withCSV(csvOptions{SetColumn: "site", ElementColumn: "town"}), refusal: "add --within"},
	{text: distances, refusal: "--within"},
	{text: distances, options: withinOf("-1"), refusal: "--within wants a distance"},
	{text: "a,x,1\na,y,5\nb,y,0\nb,far,inf\n", options: withinOf("5"), want: plainSets},
	{text: "set,element,cost,d\na,x,1.5,1\na,y,1.5,1\nb,y,2,1\nb,far,2,3\n", options: withinOf("1"), want: pricedSets},
	{text: "set,element,cost\na,x,1\nb,far,3\n", options: withCSV(csvOptions{Within: "1", DistanceColumn: "cost"}), want: "a:x b:"},
	{text: "set,element,km,minutes\na,x,1,2\n", options: withinOf("1"), refusal: "--distance-column"},
	{text: "set,element,km\na,x,-1\n", options: withinOf("1"), refusal: `line 2: the distance "-1" is negative`},
	{text: "set,element,km\na,x,near\n", options: withinOf("1"), refusal: `line 2: the distance "near" is not a number`},
	{text: "set,element,km\na,x,1\na,y,2\nb,y,3\n", want: plainSets, warning: "--within"},
	{text: "from,to,km\np,q,1\nq,r,9\n", options: withinOf("1"), want: "p:q q:", warning: "does not cover itself"},
	{text: "from,to,km\np,q,1\nq,p,1\nq,r,9\n", options: codec.Options{As: codec.DominatingSet, CSV: csvOptions{Within: "1"}}, want: nearPlaces},
	{text: ",x,y,far\na,1,5,NA\nb,,0,inf\n", options: withinOf("5"), want: plainSets, warning: "no distance in 3 cells"},
	{text: "site,x,y,far,cost\na,1,5,6,1.5\nb,7,0,8,2\n", options: withinOf("5"), want: pricedSets},
	{text: "element,a,b,c\nx,1,9,9\ny,1,1,9\nfar,9,9,9\n", options: withinOf("5"), want: plainSets + " c:"},
	{text: ",x,y,z\na,1,5,7\nb,6,0,8\n", refusal: "--within"},
	{text: ",1,2\n1,0,5\n2,5,0\n", refusal: "--within"},
	{text: ",p,q,r\np,,1,9\nq,,,9\nr,,,\n", options: withinOf("1"), want: nearPlaces, warning: "both ways"},
	{text: "0,2,9,9\n2,0,9,9\n9,9,0,9\n9,9,9,0\n", options: withinOf("2"), want: "1:1,2 2:1,2 3:3 4:4"},
	{text: "0,5,9\n5,0,9\n9,9,0\n", options: withinOf("5"), want: "1:1,2 2:1,2 3:3"},
	{text: "site,x,y,demand\na,1,2,3\n", options: withinOf("2"), want: "a:x,y", warning: `("demand") is read as distances`},
	{text: "1,1,3,10\n1,2,9,10\n2,1,4,12\n2,2,1,12\n", options: withinOf("4"), refusal: "--layout"},
	{text: "1,7,3,10\n2,2,9,10\n", options: withinOf("4"), refusal: "names or distances"},
	{text: "site,101,102,103\na,1,2,3\n", options: withinOf("2"), refusal: "--header"},
	{text: "site,x,y,z\n7,1,2,3\n8,1,2,3\n", options: withinOf("2"), refusal: "names or distances"},
	{text: "site,x,y\na,1,2\nb,3,4\n", options: withinOf("2"), refusal: "--layout"},

	{text: "set,element,serves\na,x,yes\na,y,Y\nb,y,1\nb,far,no\n", options: withCSV(csvOptions{MemberColumn: "serves"}), want: plainSets},
	{text: "set,element,serves\na,x,yes\na,y,no\n", refusal: "add --member-column 3"},
	{text: "set,element,serves\na,x,maybe\n", options: withCSV(csvOptions{MemberColumn: "3"}), refusal: "expected yes or no"},
	{text: "set,element\na,x\n", options: withCSV(csvOptions{MemberColumn: "set"}), refusal: "chosen twice"},

	{text: adjacency, options: dominating, want: star},
	{text: adjacency, want: "A:B,C,D B:A C:A D:A", warning: "--as dominating-set"},
	{text: "v,D,C,B,A\nA,1,1,1,0\nB,0,0,0,1\nC,0,0,0,1\nD,0,0,0,1\n", options: dominating, want: star},
	{text: "A,B,C,D\n0,1,1,1\n1,0,0,0\n1,0,0,0\n1,0,0,0\n", options: dominating, want: star},
	{text: ",0,1\n0,0,1\n1,1,0\n", options: dominating, want: "0:0,1 1:0,1"},
	{text: ",1,2,3,cost\n1,0,1,0,5\n2,1,0,1,6\n3,0,1,0,7\n", options: codec.Options{As: codec.VertexCover}, want: "1$5:1-2 2$6:1-2,2-3 3$7:2-3"},
	{text: ",p,q\np,0,1\nq,0,0\n", options: dominating, want: "p:p,q q:p,q", warning: "--direction"},
	{text: ",p,q\np,0,1\nq,0,0\n", options: codec.Options{As: codec.DominatingSet, Direction: codec.Forward}, want: "p:p,q q:q"},
	{text: "source,target\np,q\n", options: dominating, want: "p:p,q q:p,q", warning: "--direction"},
	{text: ",p,q\np,0,7\nq,7,0\n", options: dominating, refusal: "a distance or an edge's weight"},
	{text: ",p,q\np,0,7\nq,7,0\n", options: codec.Options{As: codec.DominatingSet, CSV: csvOptions{Layout: "table"}}, want: "p:p,q q:p,q"},
	{text: ",p,q\np,0,1\nr,1,0\n", options: dominating, refusal: `no row is named "q"`},
	{text: ",p,q,r\np,0,1,1\nq,1,0,0\n", options: dominating, refusal: "no adjacency table"},
}

func TestListsDistancesAndAdjacency(t *testing.T) {
	for _, c := range sheetForms {
		c.check(t, c.text, "a.csv")
	}
}

// The expectations are what the first release gave.
func TestCSVAsReleased(t *testing.T) {
	for text, want := range map[string]string{
		listInCell:                        "t1:a,b t2:b,c t3:a,b,c",
		"set,element\na,x;y\nb,y\n":       "a:x;y b:y",
		"set,elements\na,1 2\nb,2\n":      "a:1-2 b:2",
		",1,2\n1,0,5\n2,5,0\n":            "1$5:0 2$0:5",
		"depot,towns\ndepot,x|y\nb,y|z\n": "depot:towns,x|y b:y|z",
	} {
		file := mustRead(t, []byte(text), "a.csv", codec.Options{AsReleased: true})
		if got := describe(file.Instance); got != want || text == listInCell && file.Instance.NumMemberships() != 3 {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
