package slurm

import "testing"

func TestRanges(t *testing.T) {
	if got := ranges([]int{1, 2, 3, 5, 7, 8}); got != "1-3,5,7-8" {
		t.Errorf("got %s", got)
	}
}

func TestLargestArray(t *testing.T) {
	for config, want := range map[string]int{
		"MaxArraySize    = 1001\n": 1000,
		"MaxArraySize = 1001\nSchedulerParameters = defer,max_array_tasks=50\n": 50,
		"MaxArraySize = 0\n": 0,
	} {
		if got, err := largestArray(config); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %d, %v; want %d", config, got, err, want)
		}
	}
}
