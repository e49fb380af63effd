package generators_test

import (
	"math"
	"strconv"
	"testing"
)

func TestUtilisationIsTheLoadOfLotForLot(t *testing.T) {
	for _, utilisation := range []float64{0.5, 0.9, 1.05} {
		in := generate(t, "items", 1, map[string]string{
			"items": "40", "periods": "30", "utilisation": strconv.FormatFloat(utilisation, 'f', -1, 64),
		})
		var load float64
		for _, item := range in.Items {
			for _, demand := range item.Demand {
				if demand > 0 {
					load += item.SetupTime[0] + float64(demand)
				}
			}
		}
		if got := load / 30 / in.Capacity[0]; len(in.Items) != 40 || math.Abs(got/utilisation-1) > 0.01 {
			t.Errorf("%s: %d items, and the utilisation is %.3f", in.Name, len(in.Items), got)
		}
	}
}
