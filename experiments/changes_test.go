package experiments

import (
	"errors"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/lotbench/lotbench/experiments/internal/record"
	"github.com/lotbench/lotbench/solvers"
)

const releasedFolder = "testdata/sample"

// released returns a copy of the folder that an earlier release wrote.
func released(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(releasedFolder)); err != nil {
		t.Fatal(err)
	}
	return dir
}

// edition returns that folder's study as a built-in one, with replacements.
func edition(t *testing.T, oldnew ...string) *Study {
	t.Helper()
	file, err := os.ReadFile("testdata/sample.toml")
	if err != nil {
		t.Fatal(err)
	}
	s, err := parseBuiltIn("sample", []byte(strings.NewReplacer(oldnew...).Replace(string(file))))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func contents(t *testing.T, dir string) map[string]string {
	t.Helper()
	files := map[string]string{}
	err := fs.WalkDir(os.DirFS(dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, name))
		files[name] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

// wantArchives demands so many copies in dir, the first being the released folder.
func wantArchives(t *testing.T, dir string, want int) {
	t.Helper()
	archives, _ := filepath.Glob(filepath.Join(dir, earlierFolder+"*"))
	if len(archives) != want {
		t.Fatalf("the copies are %v, want %d", archives, want)
	}
	if want > 0 && !maps.Equal(contents(t, archives[0]), contents(t, releasedFolder)) {
		t.Errorf("%s differs from the released folder", archives[0])
	}
}

func TestNewEditionKeepsTheRunsThatBelong(t *testing.T) {
	old, err := record.LoadRuns(releasedFolder)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		name, old, new       string
		kept, made, archives int
	}{
		{"same", "", "", 9, 0, 0},
		{"longer", "[4, 6, 8]", "[4, 6, 8, 10]", 9, 3, 0},
		{"shorter", "[4, 6, 8]", "[4, 6]", 6, 0, 1},
		{"without the size that skipped others", "[4, 6, 8]", "[6, 8]", 4, 2, 1},
		{"another limit", `"1ns"`, `"1m"`, 6, 3, 1},
		{"another limit on the solver that sets one", `  "clsp-multiple",`, `{ id = "clsp-multiple", time_limit = "2m" },`, 3, 6, 1},
		{"all new", "[4, 6, 8]", "5", 0, 3, 1},
	} {
		t.Run(c.name, func(t *testing.T) {
			dir, s := released(t), edition(t, c.old, c.new)
			var notes strings.Builder
			summary, err := s.Run(t.Context(), dir, Options{Progress: &notes, NoConfirm: true})
			if want := (Summary{Planned: c.kept + c.made, Saved: c.kept + c.made, Made: c.made}); err != nil || summary != want {
				t.Fatalf("%+v, %v; want %+v", summary, err, want)
			}
			if said := strings.Contains(notes.String(), filepath.Join(dir, earlierFolder)); said != (c.archives > 0) {
				t.Errorf("the notes are %q", notes.String())
			}
			results, err := record.Load(dir)
			if err != nil {
				t.Fatal(err)
			}
			same := 0
			for _, run := range results.Runs {
				if reflect.DeepEqual(run, old[run.Key]) {
					same++
				}
			}
			if same != c.kept {
				t.Errorf("%d runs are as they were, want %d", same, c.kept)
			}
			if summary, err := s.Run(t.Context(), dir, Options{NoConfirm: true}); err != nil || summary.Made != 0 {
				t.Errorf("again: %+v, %v", summary, err)
			}
			wantArchives(t, dir, c.archives)
		})
	}
}

func TestEachEditionKeepsItsOwnCopy(t *testing.T) {
	dir := released(t)
	for _, periods := range []string{"[4, 6]", "4"} {
		if _, err := edition(t, "[4, 6, 8]", periods).Run(t.Context(), dir, Options{NoConfirm: true}); err != nil {
			t.Fatal(err)
		}
	}
	wantArchives(t, dir, 2)
	if second, err := record.Load(filepath.Join(dir, "earlier-2")); err != nil || len(second.Runs) != 6 {
		t.Errorf("the second copy has %d runs, %v", len(second.Runs), err)
	}
}

func TestInterruptedUpgradeIsCompleted(t *testing.T) {
	for name, interrupt := range map[string]func(dir string) error{
		"while copying": func(dir string) error {
			return os.CopyFS(filepath.Join(dir, ".archive.new", "half"), os.DirFS(releasedFolder))
		},
		"between two files of runs": func(dir string) error {
			_, err := record.Archive(dir, earlierFolder)
			return errors.Join(err, os.Truncate(filepath.Join(dir, "runs", "shard-2-of-2.jsonl"), 0))
		},
	} {
		dir := released(t)
		if err := interrupt(dir); err != nil {
			t.Fatal(err)
		}
		summary, err := edition(t, "[4, 6, 8]", "[6, 8]").Run(t.Context(), dir, Options{NoConfirm: true})
		if err != nil || summary.Saved != 6 || summary.Made != 2 {
			t.Errorf("%s: %+v, %v", name, summary, err)
		}
		wantArchives(t, dir, 1)
	}
}

func TestShardsUpgradeAFolderOnce(t *testing.T) {
	dir := released(t)
	var shards sync.WaitGroup
	for shard := 1; shard <= 3; shard++ {
		s := edition(t, "[4, 6, 8]", "[6, 8, 10]")
		shards.Go(func() {
			if _, err := s.Run(t.Context(), dir, Options{Shard: shard, Shards: 3, NoConfirm: true}); err != nil {
				t.Error(err)
			}
		})
	}
	shards.Wait()
	wantArchives(t, dir, 1)
	if summary, err := edition(t, "[4, 6, 8]", "[6, 8, 10]").Run(t.Context(), dir, Options{NoConfirm: true}); err != nil || summary.Made != 0 {
		t.Errorf("after the shards: %+v, %v", summary, err)
	}
}

func TestOnlyAReleaseMayChangeABuiltInStudy(t *testing.T) {
	dir, s := released(t), edition(t, "[4, 6, 8]", "[4, 6]")
	refused := func(options Options, want string) {
		t.Helper()
		if _, err := s.Run(t.Context(), dir, options); !errors.Is(err, solvers.ErrInput) || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want a refusal with %q", err, want)
		}
	}
	refused(Options{TimeLimit: time.Second}, "time_limit was 1m0s and is now 1s")

	lock, err := record.Enter(t.Context(), dir, "main", "")
	if err != nil {
		t.Fatal(err)
	}
	lock.Admit()
	refused(Options{NoConfirm: true}, "another lotbench process")
	lock.Close()
	wantArchives(t, dir, 0)

	dir = t.TempDir()
	if _, err := s.Run(t.Context(), dir, Options{MemoryLimit: 1e9, NoConfirm: true}); err != nil {
		t.Fatal(err)
	}
	refused(Options{NoConfirm: true}, "memory_limit was")
}
