package generators_test

import (
	"reflect"
	"slices"
	"strconv"
	"testing"

	"github.com/lotbench/lotbench/internal/testkit/cases"
)

func TestBatchRatioIsTheRatioOfTheSizes(t *testing.T) {
	for _, name := range []string{"two-modes", "two-sizes"} {
		for _, ratio := range []int64{1, 2, 7, 1_000_000} {
			var sizes []int64
			for _, mode := range generate(t, name, 1, map[string]string{"batch_ratio": strconv.FormatInt(ratio, 10)}).Modes {
				sizes = append(sizes, mode.BatchSize...)
			}
			slices.Sort(sizes)
			if sizes = slices.Compact(sizes); len(sizes) > 2 || sizes[len(sizes)-1] != ratio*sizes[0] {
				t.Errorf("%s with a ratio of %d has the sizes %v", name, ratio, sizes)
			}
		}
	}
}

func TestTrapIsThePublishedInstance(t *testing.T) {
	published := cases.Load(t, "published")
	want := published[slices.IndexFunc(published, func(c cases.Case) bool { return c.Instance.Name == "primal-dual-trap" })].Instance
	got := generate(t, "primal-dual-trap", 1, map[string]string{"lambda": "10"})
	if got.Name = want.Name; !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
