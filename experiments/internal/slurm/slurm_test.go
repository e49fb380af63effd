package slurm

import (
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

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

func TestParseTime(t *testing.T) {
	const day = 24 * time.Hour
	for written, want := range map[string]time.Duration{
		"5": 5 * time.Minute, "5:01": 6 * time.Minute, "2:00:00": 2 * time.Hour, "1-2": day + 2*time.Hour,
		"1-0:30": day + 30*time.Minute, "2-0:0:60": 2*day + time.Minute, "0": 0, "UNLIMITED": 0, "": 0, "1:2:3:4": 0,
	} {
		if got := parseTime(written); got != want {
			t.Errorf("%q: got %v, want %v", written, got, want)
		}
	}
}

func TestWarnings(t *testing.T) {
	t.Setenv("SBATCH_MEM_PER_NODE", "")
	t.Setenv("SBATCH_TIMELIMIT", "")
	needs := Needs{Jobs: 2, Memory: 4 << 30, Time: 5 * time.Minute}
	for options, want := range map[string]string{
		"":                                   "",
		"--mem=8G --time=6":                  "",
		"--mem=0 --time=0":                   "",
		"--mem=6G":                           "--mem=6G is below the 8.0 GiB",
		"--mem=8000":                         "--mem=8000 is below",
		"--mem=1G --mem=9g":                  "",
		"--cpus-per-task=2 --mem-per-cpu=4G": "",
		"--cpus-per-task=2 --mem-per-cpu=3G": "--mem-per-cpu=3G is below",
		"--time=5":                           "--time=5 leaves no room for the study's time limit of 5m0s",
		"--time=1:00:00 -t4:00":              "-t4:00 leaves no room",
	} {
		got := strings.Join(needs.Warnings(strings.Fields(options)), "\n")
		if !strings.HasPrefix(got, want) || want == "" && got != "" {
			t.Errorf("%q: got %q, want %q", options, got, want)
		}
	}
}

func TestHintNamesTheCluster(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the stand-in for squeue is a shell script")
	}
	folder := t.TempDir()
	t.Setenv("PATH", folder)
	for name, content := range map[string]string{"squeue": "#!/bin/sh\necho 17", jobFile: "17;north\n"} {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(content), 0o777); err != nil {
			t.Fatal(err)
		}
	}
	if err := CheckIdle(t.Context(), folder); err == nil || !strings.Contains(err.Error(), "'scancel --clusters=north 17'") {
		t.Errorf("got %v", err)
	}
}
