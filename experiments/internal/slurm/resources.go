package slurm

import (
	"fmt"
	"os"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
)

// Needs is what the runs of one task may take within the study's limits.
type Needs struct {
	Jobs   int           // runs at once
	Memory int64         // bytes for one run
	Time   time.Duration // for one run
}

// Warnings says where the options for sbatch give a task less than it needs.
func (n Needs) Warnings(options []string) []string {
	var warnings []string
	name, value := lastOption(options, "SBATCH_MEM_PER_NODE", "--mem=", "--mem-per-cpu=")
	memory := parseMemory(value)
	if name == "--mem-per-cpu=" {
		_, given := lastOption(options, "", "--cpus-per-task=", "-c")
		cpus, _ := strconv.Atoi(given)
		memory *= float64(max(cpus, 1))
	}
	if needed := float64(n.Memory) * float64(n.Jobs); memory > 0 && memory < needed {
		warnings = append(warnings, fmt.Sprintf(
			"%s%s is below the %s that the study's memory limit allows a task. If the cluster kills a run, it is saved as having passed its limit; raise --mem or lower --memory-limit.",
			name, value, humanize.IBytes(uint64(needed))))
	}
	name, value = lastOption(options, "SBATCH_TIMELIMIT", "--time=", "-t")
	if wall := parseTime(value); wall > 0 && wall <= n.Time {
		warnings = append(warnings, fmt.Sprintf(
			"%s%s leaves no room for the study's time limit of %v. A run that needs all of it can never be saved; raise --time or lower --time-limit.",
			name, value, n.Time))
	}
	return warnings
}

// lastOption returns the setting that sbatch obeys: the last option with one of
// the prefixes, or else a variable of the environment.
func lastOption(options []string, variable string, prefixes ...string) (name, value string) {
	name, value = variable+"=", os.Getenv(variable)
	for _, option := range options {
		for _, prefix := range prefixes {
			if rest, ok := strings.CutPrefix(option, prefix); ok {
				name, value = prefix, rest
			}
		}
	}
	return name, value
}

// parseMemory returns bytes, or 0 for all of a node's and for what it cannot read.
func parseMemory(written string) float64 {
	match := regexp.MustCompile(`^(\d+)(?:([KMGT])B?)?$`).FindStringSubmatch(strings.ToUpper(written))
	if match == nil {
		return 0
	}
	number, _ := strconv.ParseFloat(match[1], 64)
	return number * map[string]float64{"K": 1 << 10, "": 1 << 20, "M": 1 << 20, "G": 1 << 30, "T": 1 << 40}[match[2]]
}

// parseTime reads M, M:S, H:M:S, D-H, D-H:M or D-H:M:S, and rounds up to minutes
// as Slurm does. It returns 0 for no limit and for what it cannot read.
func parseTime(written string) time.Duration {
	fields := strings.Split(strings.Replace(written, "-", ":", 1), ":")
	units := []time.Duration{24 * time.Hour, time.Hour, time.Minute, time.Second}
	switch {
	case strings.Contains(written, "-"):
	case len(fields) == 3:
		units = units[1:]
	default:
		units = units[2:]
	}
	var total time.Duration
	for i, field := range fields {
		number, err := strconv.ParseUint(field, 10, 16)
		if err != nil || i >= len(units) {
			return 0
		}
		total += time.Duration(number) * units[i]
	}
	return (total + time.Minute - 1).Truncate(time.Minute)
}
