// Package report turns the saved runs of a study into findings, tables, plots
// and one page to read.
package report

import (
	"cmp"
	"fmt"
	"io"

	"github.com/lotbench/lotbench/experiments/report/internal/document"
)

// Write reports on results folders. It writes runs.csv, tables/, plots/ and
// report.html into out, prints the findings and the main tables to summary, and
// returns the number of wrong answers among the runs.
//
// Folders that are shards of one study are merged, and any others are compared
// with the first. Out may be a results folder only if it is the one reported on.
func Write(dirs []string, out string, summary io.Writer) (faults int, err error) {
	folders, err := load(dirs)
	if err != nil {
		return 0, err
	}
	if err := checkDestination(dirs, out); err != nil {
		return 0, err
	}
	var report document.Document
	if len(folders) == 1 {
		report, faults = folders[0].report()
	} else {
		report, faults = compareAll(folders)
	}
	report.Runs = runsTable(folders)
	if err := report.Save(out); err != nil {
		return faults, err
	}
	return faults, report.WriteSummary(summary)
}

func (f folder) report() (document.Document, int) {
	experiments := f.experiments()
	checked := crossCheck(experiments)
	incomplete, missing := f.gaps()
	sections := []document.Section{newSection("Problems", "",
		document.Item{Name: "wrong-answers", Title: "Wrong answers", Table: checked.faults.Table, Main: true},
		document.Item{Name: "errors", Title: "Runs that ended in an error", Table: checked.errors.Table, Main: true},
		missing,
	)}
	speed, growth, quality := document.Finding{Topic: "Speed"}, document.Finding{Topic: "Growth"}, document.Finding{Topic: "Quality"}
	for _, e := range experiments {
		section, found := e.report()
		sections = append(sections, section)
		state := func(finding *document.Finding, lines ...string) {
			for _, line := range lines {
				if line != "" {
					finding.Lines = append(finding.Lines, e.tag(experiments)+line)
				}
			}
		}
		state(&speed, found.speed...)
		state(&growth, found.growth...)
		state(&quality, e.quality())
	}
	return document.Document{
		Title: cmp.Or(f.Manifest.Title, f.Manifest.Name), Description: f.Manifest.Description,
		Findings: []document.Finding{checked.finding(), incomplete, speed, growth, quality, f.setup(experiments)},
		Sections: sections,
	}, len(checked.faults.Rows)
}

// statements are the sentences that an experiment adds to the findings.
type statements struct{ speed, growth []string }

func (e *experiment) report() (document.Section, statements) {
	var (
		items []document.Item
		found statements
	)
	if e.Table == table4 {
		items = append(items, e.table4())
	}
	measures, sweeps := e.Measures, e.sweeps()
	if len(measures) == 0 {
		measures = []string{"seconds"}
	}
	for _, name := range measures {
		m, known := lookupMeasure(name)
		if !known { // named by a later lotbench
			continue
		}
		for i, s := range sweeps {
			item := s.item(m)
			item.Main = i == 0 && e.Table != table4
			if items = append(items, item); name == "seconds" {
				fits, sentence := s.growth()
				items, found.growth = append(items, fits), append(found.growth, sentence)
			}
		}
	}
	var speedUps document.Item
	speedUps, found.speed = e.speed()
	items = append(items, e.outcomes(), speedUps, e.profile(), e.distribution("gap"), e.distribution("excess"), e.solvers())
	return newSection(e.title(), e.Name, items...), found
}

// newSection starts the names of its items' files with prefix.
func newSection(title, prefix string, items ...document.Item) document.Section {
	for i := range items {
		items[i].Name = prefix + "-" + items[i].Name
	}
	return document.Section{Title: title, Items: items}
}

// compareAll compares each folder with the first, and then reports on each.
func compareAll(folders []folder) (all document.Document, faults int) {
	var letters []string
	legend := document.Finding{Topic: "Folders"}
	for _, f := range folders {
		letters = append(letters, f.letter)
		legend.Lines = append(legend.Lines, fmt.Sprintf("%s is %s.", f.letter, list(f.names)))
	}
	all = document.Document{Title: "Comparison of " + list(letters), Findings: []document.Finding{legend}}
	for _, f := range folders[1:] {
		finding, section, found := compare(folders[0], f)
		all.Findings, all.Sections, faults = append(all.Findings, finding), append(all.Sections, section), faults+found
	}
	for _, f := range folders {
		own, found := f.report()
		faults += found
		for _, finding := range own.Findings {
			finding.Topic += " in " + f.letter
			all.Findings = append(all.Findings, finding)
		}
		for _, section := range own.Sections {
			all.Sections = append(all.Sections, newSection(f.letter+": "+section.Title, f.letter, section.Items...))
		}
	}
	return all, faults
}
