// Package fraction is exact arithmetic for writing bounds.
package fraction

import (
	"fmt"
	"math/big"
)

// AtMost compares exactly, and returns roughly value/bound.
func AtMost(what string, value, bound *big.Rat) (float64, error) {
	if value.Sign() == 0 {
		return 0, nil
	}
	x, _ := value.Float64()
	limit, _ := bound.Float64()
	if value.Cmp(bound) > 0 {
		return x / limit, fmt.Errorf("%s is %.9g, above %.9g", what, x, limit)
	}
	return x / limit, nil
}

// OnePlus returns 1 + x.
func OnePlus(x *big.Rat) *big.Rat { return new(big.Rat).Add(x, big.NewRat(1, 1)) }

// Product multiplies its arguments.
func Product(first *big.Rat, others ...*big.Rat) *big.Rat {
	product := new(big.Rat).Set(first)
	for _, x := range others {
		product.Mul(product, x)
	}
	return product
}
