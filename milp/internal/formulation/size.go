package formulation

import (
	"context"
	"errors"
	"fmt"

	"github.com/lotbench/lotbench/milp/internal/program"
	"github.com/lotbench/lotbench/model"
)

// mostColumns is more than any engine could solve.
const mostColumns = 5_000_000

// ErrTooLarge refuses a program that no engine could hold.
var ErrTooLarge = errors.New("the program is too large to build")

// fits refuses a program by an estimate of its columns, before any is built.
func fits(columns float64) error {
	if columns > mostColumns {
		return fmt.Errorf("%w: it needs some %.1f million columns, and the limit is %d million; use a dynamic program or a shorter horizon",
			ErrTooLarge, columns/1e6, mostColumns/1_000_000)
	}
	return nil
}

// orderColumns estimates the columns of aggregated orders, without the pieces of curves.
func orderColumns(sources []model.Source, periods int) float64 {
	var columns float64
	for i := range sources {
		columns += float64(periods)
		for _, charges := range [][]float64{sources[i].Setup, sources[i].BatchCost} {
			for _, charge := range charges {
				if charge > 0 {
					columns += float64(periods / len(charges))
				}
			}
		}
	}
	return columns
}

// proceed returns an error when a builder should stop.
func proceed(ctx context.Context, p *program.Program) error {
	if len(p.Columns) > mostColumns {
		return fmt.Errorf("%w: it passes the limit of %d million columns", ErrTooLarge, mostColumns/1_000_000)
	}
	return ctx.Err()
}
