package wasm

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"time"

	"github.com/lotbench/lotbench/milp/internal/engine"
)

// fetcher runs npm, and does not leave the user waiting in silence.
type fetcher struct {
	quiet    time.Duration // after which it says what it waits for
	patience time.Duration // after which it gives up
	notices  io.Writer
}

// npm allows for a link of 30 kB/s. Left to itself, it waits five minutes for
// each of three tries.
var npm = fetcher{quiet: 3 * time.Second, patience: time.Minute, notices: os.Stderr}

const otherWays = "put a native highs program on PATH, or set " + tarballVariable + " to a copy of " + tarballName +
	"; the dynamic programs need none of these"

// The codes in npm's errors that tell their causes apart.
var (
	diskCodes    = regexp.MustCompile(`\b(?:EACCES|EPERM|EROFS|ENOSPC|EDQUOT)\b`)
	networkCodes = regexp.MustCompile(`\b(?:ECONN\w+|ENOTFOUND|EAI_AGAIN|E\w*TIME\w*OUT|E\w+UNREACH|FETCH_ERROR|E[45]\d\d|network)\b`)
)

// download puts the tarball into a folder, and writes nowhere else.
func (f fetcher) download(ctx context.Context, folder string) error {
	if _, err := exec.LookPath("npm"); err != nil {
		return errors.New("it is fetched with npm, which is not on PATH; install Node.js with npm, " + otherWays)
	}
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, f.patience)
	defer cancel()
	notice := time.AfterFunc(f.quiet, func() {
		fmt.Fprintf(f.notices, "installing the engine highs-wasm: waiting up to %v for npm to fetch %s\n", f.patience, npmPackage)
	})
	defer notice.Stop()
	private := filepath.Join(folder, "npm")
	log, err := pack(ctx, folder, "--cache="+private, "--logs-dir="+private)
	if err != nil && strings.Contains(log, "ENOTCACHED") {
		// npm is set to work offline, so only the user's own cache can have the package.
		log, err = pack(ctx, folder, "--logs-dir="+private)
	}
	if err == nil {
		return nil
	}
	failure := fmt.Errorf("npm pack %s failed: %s", npmPackage, engine.Failure(log, err))
	switch {
	case ctx.Err() != nil:
		return fmt.Errorf("npm's registry did not deliver %s within %v; check the network, %s", npmPackage, f.patience, otherWays)
	case diskCodes.MatchString(log):
		return unwritable(fmt.Errorf("%w (%s)", failure, diskCodes.FindString(log)))
	case networkCodes.MatchString(log):
		return fmt.Errorf("%w; check the network and npm's registry, %s", failure, otherWays)
	}
	return fmt.Errorf("%w; mend npm, %s", failure, otherWays)
}

// pack overrides the settings in .npmrc that would send the tarball elsewhere or
// nowhere, and keeps those that lead to the registry.
func pack(ctx context.Context, folder string, settings ...string) (log string, err error) {
	arguments := []string{
		"pack", npmPackage, "--pack-destination=" + folder, "--dry-run=false", "--workspaces=false", "--ignore-scripts",
		"--loglevel=error", "--update-notifier=false", "--fetch-retries=1", "--fetch-retry-mintimeout=1000",
	}
	command := exec.CommandContext(ctx, "npm", append(arguments, settings...)...)
	command.Dir, command.WaitDelay = folder, time.Second
	output, err := command.CombinedOutput()
	return string(output), err
}
