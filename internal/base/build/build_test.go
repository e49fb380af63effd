package build

import (
	"runtime/debug"
	"testing"
)

func TestRevision(t *testing.T) {
	ours, theirs := debug.Module{Path: module, Version: "(devel)"}, debug.Module{Path: "example.com/theirs"}
	stamp := []debug.BuildSetting{{Key: "vcs.revision", Value: "abc"}, {Key: "vcs.modified", Value: "true"}}
	for _, c := range []struct {
		info debug.BuildInfo
		want string
	}{
		{debug.BuildInfo{Main: ours}, ""},
		{debug.BuildInfo{Main: ours, Settings: stamp[:1]}, "abc"},
		{debug.BuildInfo{Main: ours, Settings: stamp}, "abc-dirty"},
		{debug.BuildInfo{Main: debug.Module{Path: module, Version: "v1.0.0"}}, "v1.0.0"},
		{debug.BuildInfo{Main: theirs, Settings: stamp}, ""},
		{debug.BuildInfo{Main: theirs, Settings: stamp, Deps: []*debug.Module{{Path: module, Version: "v1.2.0"}}}, "v1.2.0"},
	} {
		if got := revision(&c.info); got != c.want {
			t.Errorf("%+v gives %q, want %q", c.info, got, c.want)
		}
	}
}
