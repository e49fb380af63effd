package serial_test

import (
	"strings"
	"testing"

	"github.com/lotbench/lotbench/solvers/internal/dp"
)

// Theorem 7 says that its reduction is echelon non-speculative.
func TestBatchReductionIsSpeculative(t *testing.T) {
	err := dp.Simplify(generate(t, "serial-batch-reduction", 1, "periods=3 demand=steady")).RequireEchelonCosts()
	if err == nil || !strings.HasPrefix(err.Error(), "level 3:") {
		t.Errorf("got %v, want a refusal at the last level", err)
	}
}
