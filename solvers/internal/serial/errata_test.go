package serial_test

import (
	"strings"
	"testing"

	"github.com/lotbench/lotbench/solvers/internal/dp"
	"github.com/lotbench/lotbench/solvers/internal/serial"
	"github.com/lotbench/lotbench/solvers/internal/solvertest"
)

// The argument for Theorem 3 prices a subplan without its component. Priced on
// their own, the two periods cost 200 as two subplans and 120 as one. The optimum
// has two, and the first holds 4 units at the manufacturer for the second.
func TestEchelonSubplanDependsOnItsComponent(t *testing.T) {
	in := solvertest.ParseSerial(t, `"demand": [3, 4], "levels": [
		{"setup": 100, "capacity": 10, "holding": 1}, {"capacity": 10, "holding": 5}]`)
	if err := serial.EchelonApplies(in); err != nil {
		t.Fatal(err)
	}
	solvertest.Expect(t, serial.Echelon, in, 104)
}

// Appendix A charges the manufacturer's first order at the retailer's unit cost,
// which would make this 100 + 7·9 + 7·9 + 4.
func TestFirstSubplanPaysTheManufacturersUnitCost(t *testing.T) {
	in := solvertest.ParseSerial(t, `"demand": [3, 4], "levels": [
		{"setup": 100, "unit": 2, "capacity": 10, "holding": 1}, {"unit": 9, "capacity": 10, "holding": 5}]`)
	solvertest.Expect(t, serial.Path, in, 100+7*2+7*9+4)
}

// Theorem 7 says that its reduction is echelon non-speculative.
func TestBatchReductionIsSpeculative(t *testing.T) {
	err := dp.Simplify(generate(t, "serial-batch-reduction", 1, "periods=3 demand=steady")).RequireEchelonCosts()
	if err == nil || !strings.HasPrefix(err.Error(), "level 3:") {
		t.Errorf("got %v, want a refusal at the last level", err)
	}
}
