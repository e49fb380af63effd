package model_test

import (
	"strings"
	"testing"

	"github.com/lotbench/lotbench/model"
)

func TestEnergySlackBuysNothing(t *testing.T) {
	const huge = `"machines": 2, "machine_capacity": 499999999999999, `
	for _, test := range []struct {
		fields string
		made   float64
		on     int64
		want   string
	}{
		{huge + `"demand": [999999999999998]`, 999999999999997, 2, "demand is short by 1"},
		{huge + `"demand": [500000000000000]`, 500000000000000, 1, "can make only"},
		{huge + `"demand": [0], "unit_energy": 1, "energy_limit": 1e14`, 1e14 + 1, 1, "above energy_limit"},
		// The slack on production must not pay for a start.
		{machines + `"demand": [0], "unit_energy": 1e7, "startup_energy": 15, "energy_limit": 10`, 1e-12, 1, "above energy_limit"},
	} {
		_, err := model.Check(parse(t, "energy", test.fields), &model.Plan{Orders: rows{{test.made}}, Machines: []int64{test.on}})
		if err == nil || !strings.Contains(err.Error(), test.want) {
			t.Errorf("%s: got %v, want %s", test.fields, err, test.want)
		}
	}
}

func TestEnergyShortfallNeverReadsAsEnough(t *testing.T) {
	err := parse(t, "energy", machines+`"demand": [10], "unit_energy": 0.1, "energy_limit": 0.999999999999999`).Feasible()
	if err == nil || !strings.Contains(err.Error(), "demand so far is 10, and the machines can make at most 9.999999 ") {
		t.Errorf("got %v", err)
	}
}
