//go:build unix && !linux

package worker

import (
	"fmt"
	"os/exec"
	"strings"
	"syscall"
	"time"
)

// Each poll starts a process.
const pollInterval = 250 * time.Millisecond

// killDescendants leaves it to the killing of the group.
func killDescendants(int) {}

func selfUsage() usage { return resourceUsage(syscall.RUSAGE_SELF) }

// groupPeak returns the present size of the largest process in a worker's group.
func groupPeak(worker int) (bytes int64) {
	listing, _ := exec.Command("ps", "-A", "-o", "pgid=", "-o", "rss=").Output()
	for line := range strings.Lines(string(listing)) {
		var group, kilobytes int64
		if _, err := fmt.Sscan(line, &group, &kilobytes); err == nil && group == int64(worker) {
			bytes = max(bytes, kilobytes<<10)
		}
	}
	return bytes
}
