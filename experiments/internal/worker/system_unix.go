//go:build unix

package worker

import (
	"io"
	"os"
	"os/exec"
	"os/signal"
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

// lifeline is the pipe that the guard reads. It closes when this process ends.
var lifeline io.Closer

// guardGroup sees to it that nothing of a worker's group outlives the worker.
func guardGroup() {
	// A reply to a dead parent must fail, and not kill the worker before it has
	// ended its group. Unlike an ignored signal, a caught one is not inherited.
	signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE)
	if group, err := syscall.Getpgid(0); err != nil || group != os.Getpid() {
		return
	}
	// A worker that is killed along with its parent can do nothing, so a shell waits for that.
	guard := exec.Command("/bin/sh", "-c", "trap '' HUP INT TERM; read _; kill -s KILL 0")
	lifeline, _ = guard.StdinPipe()
	if lifeline != nil {
		_ = guard.Start() // without a shell, the worker still ends its group when it can
	}
}

func notifyContinued(c chan<- os.Signal) { signal.Notify(c, syscall.SIGCONT) }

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
