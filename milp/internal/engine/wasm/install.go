package wasm

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"context"
	"crypto/sha256"
	"crypto/sha512"
	"encoding/base64"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
)

// The npm package, and the HiGHS inside it. The minified names in host.go and
// instance.go belong to exactly this build.
const (
	npmPackage    = "highs@1.15.3"
	tarballName   = "highs-1.15.3.tgz"
	tarballSHA512 = "5rzjBlAkqRxr7FOv+iZjxF8nNfKsEt8uOaP3S6gls6yRf4+Jv4BqBIE3iPFsgfOHutQBMNxRE9jWhxRAM7Oycw=="
	moduleEntry   = "package/build/highs.wasm"
	moduleSHA256  = "528be4365bea1d4188988646b244263f50320df55782e14d6af5bce7cd45c840"
	highsVersion  = "1.15.1"
)

// The environment variables that steer the installation.
const (
	cacheVariable   = "LOTBENCH_CACHE"
	tarballVariable = "LOTBENCH_HIGHS_TARBALL"
)

// cacheFolder makes the folder for the module and its compiled code.
func cacheFolder() (string, error) {
	root := os.Getenv(cacheVariable)
	if root == "" {
		user, err := os.UserCacheDir()
		if err != nil {
			return "", err
		}
		root = filepath.Join(user, "lotbench")
	}
	folder := filepath.Join(root, "highs-1.15.3")
	return folder, os.MkdirAll(folder, 0o755)
}

// install returns the module, and fetches it if the folder has none or a
// damaged one. It appears there by a rename, so readers see all of it or
// nothing, and any number of processes may install at once.
func install(ctx context.Context, folder string) ([]byte, error) {
	path := filepath.Join(folder, "highs.wasm")
	if module, err := os.ReadFile(path); err == nil && fmt.Sprintf("%x", sha256.Sum256(module)) == moduleSHA256 {
		return module, nil
	}
	scratch, err := os.MkdirTemp(folder, "install-")
	if err != nil {
		return nil, unwritable(err)
	}
	defer os.RemoveAll(scratch) //nolint:errcheck // a leftover does no harm
	tarball := os.Getenv(tarballVariable)
	origin := tarballVariable + "=" + tarball
	if tarball == "" {
		if err := npm.download(ctx, scratch); err != nil {
			return nil, err
		}
		tarball, origin = filepath.Join(scratch, tarballName), "what npm fetched"
	}
	module, err := unpack(tarball)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", origin, err)
	}
	staged := filepath.Join(scratch, "highs.wasm")
	if err := os.WriteFile(staged, module, 0o644); err != nil {
		return nil, unwritable(err)
	}
	// Windows refuses to replace a file that another installer has open.
	if err := os.Rename(staged, path); err != nil {
		if _, absent := os.Stat(path); absent != nil {
			return nil, unwritable(err)
		}
	}
	return module, nil
}

var errUnwritable = errors.New("set " + cacheVariable + " to a folder that you can write to")

func unwritable(err error) error { return fmt.Errorf("%w; %w", err, errUnwritable) }

// unpack checks the tarball's hash and returns the module in it.
func unpack(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close() //nolint:errcheck // only read
	// The true tarball is far smaller, so a file that is cut short here is wrong anyway.
	data, err := io.ReadAll(io.LimitReader(file, 16<<20))
	if err != nil {
		return nil, err
	}
	if sum := sha512.Sum512(data); base64.StdEncoding.EncodeToString(sum[:]) != tarballSHA512 {
		return nil, fmt.Errorf("its SHA-512 hash is not that of %s; get the file with: npm pack %s", tarballName, npmPackage)
	}
	plain, err := gzip.NewReader(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	archive := tar.NewReader(plain)
	for {
		header, err := archive.Next()
		if err != nil {
			return nil, fmt.Errorf("looking for %s: %w", moduleEntry, err)
		}
		if header.Name == moduleEntry {
			return io.ReadAll(archive)
		}
	}
}
