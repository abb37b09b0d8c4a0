package fileids

import "testing"

func TestInvisibleCharactersAreEscaped(t *testing.T) {
	if got, want := Quoted("é \u009b\u202e\x7f\U000e0001"), `"é \u009b\u202e\u007f\udb40\udc01"`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestDifferentEdgesHaveDifferentIDs(t *testing.T) {
	ids := []string{""}
	for i := 0; len(ids[i]) < 4; i++ {
		for _, r := range `a "\` {
			ids = append(ids, ids[i]+string(r))
		}
	}
	ends := map[string][2]string{}
	for _, u := range ids {
		for _, v := range ids {
			id := Edge(u, v)
			if other, taken := ends[id]; taken {
				t.Fatalf("%q and %q are both %s", other, [2]string{u, v}, id)
			}
			ends[id] = [2]string{u, v}
		}
	}
}
