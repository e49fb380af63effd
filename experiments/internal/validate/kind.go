package validate

import "github.com/lotbench/lotbench/model"

// kinds holds all that differs between kinds in this package, beyond the tags
// of the model's fields.
var kinds = map[model.Kind]struct {
	sources func(*model.Instance) *[]model.Source // the modes or the levels
	// plainest names the exact solver that is the first reference for a small
	// instance, where one is plain enough to trust before the MILP.
	plainest string
}{
	model.Single: {modes, "stock-dp"},
	model.Serial: {levels, ""},
	model.Energy: {modes, ""},
	model.Items:  {modes, ""},
}

func modes(in *model.Instance) *[]model.Source  { return &in.Modes }
func levels(in *model.Instance) *[]model.Source { return &in.Levels }

func sourcesOf(in *model.Instance) *[]model.Source { return kinds[in.Kind].sources(in) }
