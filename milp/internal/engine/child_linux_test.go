package engine

import (
	"bufio"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/lotbench/lotbench/milp/internal/program"
)

var shell = &Child{path: "/bin/sh"}

func script(text string, settings Settings) Job {
	return Job{Program: &program.Program{}, Settings: settings, Collect: []string{"best"}, Arguments: func() []string { return []string{"-c", text} }}
}

func TestOverrunIsKilledAndSalvaged(t *testing.T) {
	output, err := shell.Run(t.Context(), script("echo bound; echo plan > best; exec sleep 600", Settings{Deadline: time.Now().Add(time.Second)}))
	if err != nil || !output.Killed || output.Log != "bound\n" || string(output.Files["best"]) != "plan\n" {
		t.Errorf("got %+v, %v", output, err)
	}
}

// The child holds a named pipe open, so the end of the pipe is the end of the child.
func TestChildDiesWithParent(t *testing.T) {
	if os.Getenv("TEST_PIPE") != "" {
		_, err := shell.Run(context.Background(), script(`exec > "$TEST_PIPE"; echo ready; exec sleep 60`, Settings{}))
		t.Fatalf("the parent was not killed: %v", err)
	}
	folder := t.TempDir()
	path := filepath.Join(folder, "pipe")
	must(t, syscall.Mkfifo(path, 0o600))
	parent := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^TestChildDiesWithParent$")
	parent.Env = append(os.Environ(), "TEST_PIPE="+path, "TMPDIR="+folder)
	must(t, parent.Start())
	pipe, err := os.Open(path)
	must(t, err)
	lines := bufio.NewReader(pipe)
	_, err = lines.ReadString('\n')
	must(t, err)
	must(t, parent.Process.Kill())
	_ = parent.Wait() // it reports the kill
	must(t, pipe.SetReadDeadline(time.Now().Add(20*time.Second)))
	if _, err := lines.ReadByte(); !errors.Is(err, io.EOF) {
		t.Errorf("the child lives on: %v", err)
	}
	must(t, pipe.Close())
}

func TestProgramWithoutVersion(t *testing.T) {
	_, err := FindChild(t.Context(), "echo", "install it", "hello", regexp.MustCompile(`Version (\d+)`))
	if !errors.Is(err, ErrMissing) || !strings.Contains(err.Error(), "hello") {
		t.Errorf("got %v", err)
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
