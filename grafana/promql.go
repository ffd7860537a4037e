package grafana

import (
	"fmt"
	"strings"
)

const (
	jobMatcher      = `job=~"$job"`
	instanceMatcher = `instance=~"$instance"`
)

// query is one expression of a panel, and the name of its series.
type query struct{ legend, expr string }

// of selects a breakwater_ series on the chosen instances.
func of(name string, matchers ...string) string { return ofProcess("breakwater_"+name, matchers...) }

func ofProcess(name string, matchers ...string) string {
	return name + "{" + strings.Join(append([]string{jobMatcher, instanceMatcher}, matchers...), ", ") + "}"
}

// ofJob ignores the choice of instances, for what is true only of a whole cluster.
func ofJob(name string) string { return "breakwater_" + name + "{" + jobMatcher + "}" }

func sum(expr string, by ...string) string {
	if len(by) == 0 {
		return "sum(" + expr + ")"
	}
	return fmt.Sprintf("sum by (%s) (%s)", strings.Join(by, ", "), expr)
}

func perSecond(counter string, by ...string) string {
	return sum("rate("+counter+"[$__rate_interval])", by...)
}

func perMinute(counter string, by ...string) string { return "60 * " + perSecond(counter, by...) }

// total counts over the dashboard's whole time range.
func total(counter string, by ...string) string {
	return "round(" + sum("increase("+counter+"[$__range])", by...) + ")"
}

// seen drops the label values that have never been counted, of which there are dozens.
func seen(rate func(string, ...string) string, counter, by string) query {
	return query{"{{" + by + "}}", fmt.Sprintf("%s and %s > 0", rate(counter, by), sum(counter, by))}
}

func quantile(q float64, histogram string, by ...string) string {
	return fmt.Sprintf("histogram_quantile(%g, %s)", q, perSecond(of(histogram+"_bucket"), append(by, "le")...))
}

func quantiles(histogram string) []query {
	return []query{{"p50", quantile(.5, histogram)}, {"p90", quantile(.9, histogram)}, {"p99", quantile(.99, histogram)}}
}
