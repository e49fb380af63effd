package worker

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"time"

	"golang.org/x/sys/unix"
)

const pollInterval = 10 * time.Millisecond

// executable stays this very build, even if its file is replaced during a study.
func executable() (string, error) {
	const self = "/proc/self/exe"
	_, err := os.Stat(self)
	return self, err
}

// nameProcess keeps a worker from showing as "exe" in ps.
func nameProcess() { _ = os.WriteFile("/proc/self/comm", []byte(filepath.Base(os.Args[0])), 0) }

// resetPeak lowers the recorded peak to the memory now in use; see proc(5).
func resetPeak() bool { return os.WriteFile("/proc/self/clear_refs", []byte("5"), 0) == nil }

func selfUsage() usage {
	// The peak of getrusage would include that of the parent.
	return usage{resourceUsage(syscall.RUSAGE_SELF).cpuSeconds, peakOf(os.Getpid())}
}

// procFile returns "" for a process that has ended.
func procFile(pid int, name string) string {
	data, _ := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, name))
	return string(data)
}

func peakOf(pid int) int64 {
	_, rest, _ := strings.Cut(procFile(pid, "status"), "\nVmHWM:")
	figure, _, _ := strings.Cut(rest, "kB")
	kilobytes, _ := strconv.ParseInt(strings.TrimSpace(figure), 10, 64)
	return kilobytes << 10
}

// family lists a process and its descendants.
func family(pid int) []int {
	all := []int{pid}
	threads, _ := os.ReadDir(fmt.Sprintf("/proc/%d/task", pid))
	for _, thread := range threads {
		for field := range strings.FieldsSeq(procFile(pid, "task/"+thread.Name()+"/children")) {
			if child, err := strconv.Atoi(field); err == nil {
				all = append(all, family(child)...)
			}
		}
	}
	return all
}

// adoptOrphans keeps a process in the worker's family when its parent ends.
func adoptOrphans() { _ = unix.Prctl(unix.PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0) }

// killDescendants also reaches those that have left the worker's group. It looks
// again for any that were started meanwhile.
func killDescendants(worker int) {
	killed := map[int]bool{worker: true}
	for before := 0; before < len(killed); {
		before = len(killed)
		for _, pid := range family(worker) {
			if !killed[pid] {
				killed[pid] = true
				_ = syscall.Kill(pid, syscall.SIGKILL)
			}
		}
	}
}

// groupPeak returns the peak of the largest of a worker and its descendants.
func groupPeak(worker int) (bytes int64) {
	for _, pid := range family(worker) {
		bytes = max(bytes, peakOf(pid))
	}
	return bytes
}

// isStopped reports whether a signal has stopped a worker or, if asked, a descendant.
func isStopped(worker int, descendants bool) bool {
	pids := []int{worker}
	if descendants {
		pids = family(worker)
	}
	return slices.ContainsFunc(pids, func(pid int) bool {
		fields := statFields(pid)
		return len(fields) > 0 && fields[0] == "T"
	})
}

// statFields returns what follows a process's name in its stat file; see proc(5).
func statFields(pid int) []string {
	stat := procFile(pid, "stat")
	return strings.Fields(stat[strings.LastIndexByte(stat, ')')+1:])
}

// groupCPU returns the CPU time of a worker and its descendants, living or not.
func groupCPU(worker int) (seconds float64) {
	for _, pid := range family(worker) {
		seconds += cpuOf(pid)
	}
	return seconds
}

// cpuOf returns the CPU time of a process and of its children that have ended.
func cpuOf(pid int) (seconds float64) {
	const ticksPerSecond = 100
	if fields := statFields(pid); len(fields) > 14 {
		for _, field := range fields[11:15] { // utime, stime, cutime, cstime
			ticks, _ := strconv.ParseFloat(field, 64)
			seconds += ticks / ticksPerSecond
		}
	}
	return seconds
}
