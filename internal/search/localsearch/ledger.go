package localsearch

import (
	"math"
	"math/big"

	"github.com/setcover/setcover/internal/base/numeric"
	"github.com/setcover/setcover/spec"
)

// prices is what all searches of one instance share about its costs. Floating
// point only ranks the sets, by single products, which round alike everywhere.
type prices struct {
	in      *spec.Instance
	inverse []float64          // 1/cost; nil under unit costs
	least   int                // the least exponent of a cost's leading digits, at most 0
	powers  []*big.Int         // 10^least and the following powers, in units so small that every cost is whole
	long    map[int32]*big.Int // the costs of more than 19 digits, in those units
}

func newPrices(in *spec.Instance) *prices {
	p := &prices{in: in}
	if !in.HasCosts() {
		return p
	}
	p.inverse = make([]float64, in.NumSets())
	most, places, long := 0, 0, map[int32]*big.Rat{}
	for s := range int32(in.NumSets()) {
		digits, exponent, exact := in.Cost(s).Decimal()
		if digits != 0 {
			p.inverse[s] = 1 / float64(float64(digits)*math.Pow10(exponent))
			p.least, most = min(p.least, exponent), max(most, exponent)
		}
		if !exact {
			long[s] = in.Cost(s).Rat()
			own, _ := long[s].FloatPrec()
			places = max(places, own)
		}
	}
	ten := big.NewInt(10)
	p.powers = []*big.Int{numeric.PowerOfTen(max(places+p.least, 0))}
	for i := range most - p.least {
		p.powers = append(p.powers, new(big.Int).Mul(p.powers[i], ten))
	}
	p.long = make(map[int32]*big.Int, len(long))
	for s, cost := range long {
		units := new(big.Int).Mul(cost.Num(), p.one())
		p.long[s] = units.Quo(units, cost.Denom())
	}
	return p
}

func (p *prices) one() *big.Int { return p.powers[-p.least] }

// A ledger holds the exact costs of the current sets and of the best cover, so
// that a saving of 10⁻¹⁰⁰ beside a cost of 10¹⁰⁰ is neither missed nor imagined.
type ledger struct {
	*prices
	count, bestCount int     // under unit costs
	total, bestTotal big.Int // otherwise, in the units of the prices
	digits, term     big.Int // scratch
}

// exact returns the cost of s, valid until the next call.
func (l *ledger) exact(s int32) *big.Int {
	digits, exponent, short := l.in.Cost(s).Decimal()
	if !short {
		return l.long[s]
	}
	return l.term.Mul(l.digits.SetUint64(digits), l.powers[exponent-l.least])
}

func (l *ledger) buy(s int32) {
	if l.count++; l.inverse != nil {
		l.total.Add(&l.total, l.exact(s))
	}
}

func (l *ledger) sell(s int32) {
	if l.count--; l.inverse != nil {
		l.total.Sub(&l.total, l.exact(s))
	}
}

// full reports whether no set is affordable, as far as counting sets can tell.
func (l *ledger) full() bool { return l.inverse == nil && l.count+1 >= l.bestCount }

// affords reports whether the current sets and s cost less than the best cover.
func (l *ledger) affords(s int32) bool {
	if l.inverse == nil {
		return !l.full()
	}
	return l.term.Add(l.exact(s), &l.total).Cmp(&l.bestTotal) < 0
}

func (l *ledger) record() {
	l.bestCount = l.count
	l.bestTotal.Set(&l.total)
}

func (l *ledger) bestCost() *big.Rat {
	if l.inverse == nil {
		return big.NewRat(int64(l.bestCount), 1)
	}
	return new(big.Rat).SetFrac(&l.bestTotal, l.one())
}
