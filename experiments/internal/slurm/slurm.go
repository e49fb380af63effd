// Package slurm submits job arrays through Slurm's own programs.
package slurm

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// The files of a submission, beside its tasks' logs.
const (
	scriptFile = "job.sh"
	jobFile    = "last-job"
)

// Array is a job array whose tasks each run one shard.
type Array struct {
	Name    string
	Folder  string   // absolute; for the script and the logs
	Command []string // run in the present working directory, with --shard=I/N added
	Shards  int
	Tasks   []int    // the shards to run, ascending
	Options []string // for sbatch
}

// LargestArray returns the most tasks, numbered from 1, that an array may have.
func LargestArray(ctx context.Context) (int, error) {
	config, err := call(ctx, "scontrol", "show", "config")
	if err != nil {
		return 0, err
	}
	return largestArray(config)
}

func largestArray(config string) (int, error) {
	setting := func(pattern string) int {
		if match := regexp.MustCompile(pattern).FindStringSubmatch(config); match != nil {
			number, _ := strconv.Atoi(match[1])
			return number
		}
		return math.MaxInt
	}
	// MaxArraySize is one more than the largest index.
	largest := min(setting(`(?m)^MaxArraySize\s*=\s*(\d+)`)-1, setting(`(?i)max_array_tasks=(\d+)`))
	if largest < 1 {
		return 0, errors.New("this cluster allows no job arrays; submit a job for each --shard instead")
	}
	return largest, nil
}

// CheckIdle fails while the last job submitted from a folder is in the queue.
// A task that has not started yet holds no lock that would show it.
func CheckIdle(ctx context.Context, folder string) error {
	last, err := os.ReadFile(filepath.Join(folder, jobFile))
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return err
	}
	job, cluster, _ := strings.Cut(strings.TrimSpace(string(last)), ";")
	arguments := []string{"--noheader", "--all", "--format=%F"}
	if cluster != "" {
		arguments = append(arguments, "--clusters="+cluster)
	}
	queue, err := call(ctx, "squeue", arguments...)
	if err == nil && slices.Contains(strings.Fields(queue), job) {
		return fmt.Errorf("job %s is still queued or running for this folder; wait for it, or end it with 'scancel %[1]s'", job)
	}
	return err
}

// Submit returns the job's number.
func (a Array) Submit(ctx context.Context) (string, error) {
	here, err := os.Getwd()
	if err != nil {
		return "", err
	}
	script := filepath.Join(a.Folder, scriptFile)
	if err := os.MkdirAll(a.Folder, 0o777); err != nil {
		return "", err
	}
	if err := os.WriteFile(script, []byte(a.script(here)), 0o666); err != nil {
		return "", err
	}
	// Of two options the later wins, so a user's may replace all but the array.
	answer, err := call(ctx, "sbatch", slices.Concat(
		[]string{"--job-name=" + a.Name, "--output=" + logPattern(a.Folder), "--open-mode=append", "--nodes=1", "--ntasks=1"},
		a.Options, []string{"--parsable", "--array=" + ranges(a.Tasks), script},
	)...)
	if err != nil {
		return "", err
	}
	// A site's wrapper may print more than the number.
	match := regexp.MustCompile(`(?m)^(\d+)(;\S+)?$`).FindStringSubmatch(answer)
	if match == nil {
		return "", fmt.Errorf("sbatch gave no job number: %q", answer)
	}
	if err := os.WriteFile(filepath.Join(a.Folder, jobFile), []byte(match[0]+"\n"), 0o666); err != nil {
		return "", fmt.Errorf("job %s is submitted, but its number was not saved: %w", match[1], err)
	}
	return match[1], nil
}

// logPattern names a log for each task, and keeps Slurm from reading patterns
// in the folder's name. A backslash switches all patterns off, so under a path
// that has one the tasks share a log.
func logPattern(folder string) string {
	if strings.Contains(folder, `\`) {
		return strings.ReplaceAll(folder, `\`, `\\`) + "/all.log"
	}
	return strings.ReplaceAll(folder, "%", "%%") + "/%A_%a.log"
}

// script has a command before any text of the user's, which ends the part in
// which sbatch looks for directives.
func (a Array) script(workingDirectory string) string {
	script := "#!/bin/sh\nset -e\ncd " + quote(workingDirectory) + "\n"
	for _, name := range []string{"LOTBENCH_CACHE", "LOTBENCH_HIGHS_TARBALL"} {
		if value := os.Getenv(name); value != "" {
			script += "export " + name + "=" + quote(value) + "\n"
		}
	}
	script += "exec"
	for _, word := range a.Command {
		script += " " + quote(word)
	}
	return script + fmt.Sprintf(" \"--shard=$SLURM_ARRAY_TASK_ID/%d\"\n", a.Shards)
}

func quote(word string) string { return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'" }

// ranges writes ascending numbers as in 1-3,7.
func ranges(numbers []int) string {
	var parts []string
	for last := 0; last < len(numbers); last++ {
		first := last
		for last+1 < len(numbers) && numbers[last+1] == numbers[last]+1 {
			last++
		}
		part := strconv.Itoa(numbers[first])
		if last > first {
			part += "-" + strconv.Itoa(numbers[last])
		}
		parts = append(parts, part)
	}
	return strings.Join(parts, ",")
}

func call(ctx context.Context, program string, arguments ...string) (string, error) {
	command := exec.CommandContext(ctx, program, arguments...)
	// A user's defaults for squeue could hide the job that is looked for.
	command.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool { return strings.HasPrefix(entry, "SQUEUE_") })
	var complaint bytes.Buffer
	command.Stderr = &complaint
	output, err := command.Output()
	switch {
	case errors.Is(err, exec.ErrNotFound):
		return "", fmt.Errorf("there is no %s on PATH; submit from a login node of the cluster, or use --shard with another scheduler", program)
	case err != nil:
		return "", fmt.Errorf("%s failed (%w): %s", program, err, bytes.TrimSpace(complaint.Bytes()))
	}
	return string(output), nil
}
