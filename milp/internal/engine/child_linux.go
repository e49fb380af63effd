package engine

import (
	"os/exec"
	"syscall"
)

// tieToParent has the kernel kill the child if this process dies first.
func tieToParent(command *exec.Cmd) {
	command.SysProcAttr = &syscall.SysProcAttr{Pdeathsig: syscall.SIGKILL}
}
