//go:build unix

package wasm

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

func mockNPM(t *testing.T, script string) {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "npm"), []byte("#!/bin/sh\n"+script+"\n"), 0o700); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", folder+":"+os.Getenv("PATH"))
}

// The real npm gets a home in which nothing can be written, even by root, and
// settings that would send the tarball astray.
func TestDownloadNeedsNoHome(t *testing.T) {
	if os.Getenv(tarballVariable) != "" {
		t.Skip("this machine installs without npm")
	}
	t.Setenv("npm_config_cache", filepath.Join(os.DevNull, "cache"))
	t.Setenv("npm_config_pack_destination", t.TempDir())
	t.Setenv("npm_config_dry_run", "true")
	folder := t.TempDir()
	if err := npm.download(t.Context(), folder); err != nil {
		t.Fatal(err)
	}
	if _, err := unpack(filepath.Join(folder, tarballName)); err != nil {
		t.Error(err)
	}
}

func TestDownloadNamesTheCause(t *testing.T) {
	for code, want := range map[string]string{"ENOSPC": cacheVariable, "EROFS": cacheVariable, "ECONNREFUSED": "network", "EUSAGE": "mend npm"} {
		mockNPM(t, "echo npm error code "+code+"; exit 1")
		err := npm.download(t.Context(), t.TempDir())
		if err == nil || !strings.Contains(err.Error(), want) || strings.Contains(err.Error(), "network") != (want == "network") {
			t.Errorf("%s: got %v", code, err)
		}
	}
}

func TestOfflineNPMUsesItsOwnCache(t *testing.T) {
	mockNPM(t, `case "$*" in *--cache=*) echo npm error code ENOTCACHED; exit 1;; esac`)
	if err := npm.download(t.Context(), t.TempDir()); err != nil {
		t.Error(err)
	}
}

type noticeBoard chan string

func (b noticeBoard) Write(notice []byte) (int, error) {
	b <- string(notice)
	return len(notice), nil
}

func TestStalledRegistry(t *testing.T) {
	mockNPM(t, "exec sleep 600")
	notices := make(noticeBoard, 1)
	err := fetcher{patience: 300 * time.Millisecond, notices: notices}.download(t.Context(), t.TempDir())
	if err == nil || !strings.Contains(err.Error(), "did not deliver") || !strings.Contains(err.Error(), tarballVariable) {
		t.Errorf("got %v", err)
	}
	if notice := <-notices; !strings.Contains(notice, "waiting up to 300ms") {
		t.Errorf("the notice is %q", notice)
	}
}
