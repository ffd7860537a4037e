package grafana_test

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"breakwater/grafana"
)

func read(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func generated(t *testing.T) map[string][]byte {
	t.Helper()
	files, err := grafana.Dashboards()
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestCommittedDashboardsAreTheGeneratedOnes(t *testing.T) {
	files := generated(t)
	if committed, _ := filepath.Glob("dashboards/*"); len(committed) != len(files) {
		t.Errorf("committed %v, but %d are generated", committed, len(files))
	}
	for name, want := range files {
		if read(t, filepath.Join("dashboards", name)) != string(want) {
			t.Errorf("dashboards/%s is out of date: run go generate ./grafana", name)
		}
	}
}

func TestEveryPanelIsExplainedAndHasItsOwnPlace(t *testing.T) {
	const columns = 24
	for name, file := range generated(t) {
		var board struct {
			Panels []struct {
				Type, Title, Description string
				Datasource               struct{ UID string }
				FieldConfig              struct{ Defaults struct{ Unit string } }
				GridPos                  struct{ X, Y, W, H int }
				Targets                  []struct{ Expr string }
			}
		}
		if err := json.Unmarshal(file, &board); err != nil || len(board.Panels) == 0 {
			t.Fatalf("%s has no panels: %v", name, err)
		}
		taken := map[[2]int]string{}
		for _, p := range board.Panels {
			if p.Type != "row" && (p.Description == "" || p.FieldConfig.Defaults.Unit == "" || len(p.Targets) == 0 || p.Datasource.UID != "${datasource}") {
				t.Errorf("%s: %q lacks a description, a unit, a query or the data-source variable", name, p.Title)
			}
			for i := range p.GridPos.W * p.GridPos.H {
				cell := [2]int{p.GridPos.X + i%p.GridPos.W, p.GridPos.Y + i/p.GridPos.W}
				if other := taken[cell]; other != "" || cell[0] >= columns {
					t.Fatalf("%s: %q runs over the edge or into %q", name, p.Title, other)
				}
				taken[cell] = p.Title
			}
		}
	}
}
