//go:build unix

package worker

import (
	"os"
	"runtime"
	"syscall"
	"time"
)

func ownGroup() *syscall.SysProcAttr { return &syscall.SysProcAttr{Setpgid: true} }

// kill must come before Wait, which frees the number of the group.
func (p *process) kill() {
	killDescendants(p.cmd.Process.Pid)
	_ = syscall.Kill(-p.cmd.Process.Pid, syscall.SIGKILL)
}

// exitGroup ends a worker and all that it started.
func exitGroup() {
	killDescendants(os.Getpid())
	_ = syscall.Kill(-os.Getpid(), syscall.SIGKILL)
	os.Exit(0)
}

func (p *process) killedFromOutside() bool {
	status, ok := p.cmd.ProcessState.Sys().(syscall.WaitStatus)
	return ok && status.Signaled() && status.Signal() == syscall.SIGKILL
}

func childrenUsage() usage { return resourceUsage(syscall.RUSAGE_CHILDREN) }

func resourceUsage(who int) usage {
	var used syscall.Rusage
	if syscall.Getrusage(who, &used) != nil {
		return usage{}
	}
	unit := int64(1024)
	if runtime.GOOS == "darwin" {
		unit = 1
	}
	peak := int64(used.Maxrss) //nolint:unconvert // 32 bits on some systems
	return usage{time.Duration(used.Utime.Nano() + used.Stime.Nano()).Seconds(), peak * unit}
}
