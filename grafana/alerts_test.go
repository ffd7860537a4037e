package grafana_test

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/goccy/go-yaml"
)

func decode[T any](t *testing.T, path string) (value T) {
	t.Helper()
	if err := yaml.Unmarshal([]byte(read(t, path)), &value); err != nil {
		t.Fatal(err)
	}
	return value
}

type rule struct {
	Alert       string
	Labels      struct{ Severity string }
	Annotations struct{ Summary, Runbook string }
}

func alertRules(t *testing.T) (rules []rule) {
	t.Helper()
	for _, group := range decode[struct{ Groups []struct{ Rules []rule } }](t, "prometheus/alerts.yml").Groups {
		rules = append(rules, group.Rules...)
	}
	if len(rules) == 0 {
		t.Fatal("found no alert rules")
	}
	return rules
}

func TestAlertsAndRunbookEntriesMatchOneToOne(t *testing.T) {
	var alerts, entries []string
	for _, r := range alertRules(t) {
		alerts = append(alerts, r.Alert)
		if r.Annotations.Runbook != "docs/runbook.md#"+strings.ToLower(r.Alert) || r.Annotations.Summary == "" || r.Labels.Severity == "" {
			t.Errorf("%s lacks its runbook link, a summary or a severity", r.Alert)
		}
	}
	for _, heading := range regexp.MustCompile(`(?m)^### (\w+)$`).FindAllStringSubmatch(read(t, "../docs/runbook.md"), -1) {
		entries = append(entries, heading[1])
	}
	if !slices.Equal(alerts, entries) {
		t.Errorf("the alerts are\n%v\nbut the runbook's entries are\n%v", alerts, entries)
	}
}

func TestEveryAlertIsTestedQuietAndFiring(t *testing.T) {
	type check struct {
		Alert    string     `yaml:"alertname"`
		Expected []struct{} `yaml:"exp_alerts"`
	}
	type suite struct {
		Tests []struct {
			Checks []check `yaml:"alert_rule_test"`
		}
	}
	quiet, firing := map[string]bool{}, map[string]bool{}
	for _, test := range decode[suite](t, "prometheus/alerts_test.yml").Tests {
		for _, c := range test.Checks {
			if len(c.Expected) == 0 {
				quiet[c.Alert] = true
			} else {
				firing[c.Alert] = true
			}
		}
	}
	for _, r := range alertRules(t) {
		if !quiet[r.Alert] || !firing[r.Alert] {
			t.Errorf("%s: tested quiet = %t, tested firing = %t; want both", r.Alert, quiet[r.Alert], firing[r.Alert])
		}
	}
}
