// Package statuses lists the statuses that a file of results may hold.
package statuses

import (
	"slices"

	"github.com/lotbench/lotbench/internal/base/text"
	"github.com/lotbench/lotbench/model"
)

var all = []string{
	string(model.Optimal), string(model.Feasible), string(model.Infeasible), string(model.Timeout),
	string(model.Memory), string(model.Error), string(model.Skipped), string(model.Invalid),
}

// Check refuses an unknown status, and suggests the right spelling.
func Check(status model.Status) error {
	if slices.Contains(all, string(status)) {
		return nil
	}
	return text.Unknown("status", string(status), all)
}
