package main

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/lotbench/lotbench/internal/show/planview"
	"github.com/lotbench/lotbench/model"
	"github.com/lotbench/lotbench/model/format"
)

// catalogueCSV returns the demand of 10,000 items over 52 weeks, with their costs,
// as a row for each item and week or as a row for each item.
func catalogueCSV(long bool) []byte {
	const items, weeks = 10_000, 52
	random := rand.New(rand.NewPCG(1, 2))
	var file bytes.Buffer
	file.WriteString("SKU,Setup cost,Holding cost")
	for week := 1; week <= weeks && !long; week++ {
		fmt.Fprintf(&file, ",2027-W%02d", week)
	}
	if long {
		file.WriteString(",Week,Demand")
	}
	for item := range items {
		start := fmt.Sprintf("\nP-%05d,%d,%.2f", item, 50+random.IntN(400), 0.1+random.Float64())
		for week := 1; week <= weeks; week++ {
			switch {
			case long:
				fmt.Fprintf(&file, "%s,2027-W%02d", start, week)
			case week == 1:
				file.WriteString(start)
			}
			fmt.Fprint(&file, ",", random.IntN(200))
		}
	}
	return file.Bytes()
}

// The target is 5 s and 500 MB from CSV to a saved plan, which "solve" measures.
// "read" and "save" are its parts outside the solver.
func BenchmarkTenThousandItems(b *testing.B) {
	for _, layout := range []string{"long", "wide"} {
		content := catalogueCSV(layout == "long")
		path := filepath.Join(b.TempDir(), "items.csv")
		if err := os.WriteFile(path, content, 0o644); err != nil {
			b.Fatal(err)
		}
		var table *format.Table
		timeStep(b, layout+"/read", func() (err error) {
			table, err = format.ReadTable(bytes.NewReader(content), format.TableOptions{})
			return err
		})
		timeStep(b, layout+"/solve", func() error {
			_, err := runSolve(path, "--out", filepath.Join(filepath.Dir(path), "plan.csv"))
			return err
		})
		if layout == "wide" && table != nil {
			view := lotForLot(b, table)
			timeStep(b, "wide/save-csv", func() error { return view.WriteCSV(io.Discard) })
			timeStep(b, "wide/save-xlsx", func() error { return view.WriteWorkbook(io.Discard, nil) })
		}
	}
}

func timeStep(b *testing.B, name string, step func() error) {
	b.Run(name, func(b *testing.B) {
		b.ReportAllocs()
		for b.Loop() {
			if err := step(); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func lotForLot(b *testing.B, table *format.Table) planview.View {
	plan := &model.Plan{}
	for i := range table.Instance.Items {
		var orders []float64
		for _, demand := range table.Instance.Items[i].Demand {
			orders = append(orders, float64(demand))
		}
		plan.Orders = append(plan.Orders, orders)
	}
	pricing, err := model.Check(table.Instance, plan)
	if err != nil {
		b.Fatal(err)
	}
	return planview.View{Instance: table.Instance, Plan: plan, Pricing: pricing, Labels: table.Labels}
}
