package metrics

import (
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/client_golang/prometheus/promauto"
)

// InteractionOutcome is what became of a slash command, button or form.
type InteractionOutcome string

// The outcomes of an interaction. A dropped one was malformed, repeated or too late to answer.
const (
	InteractionDone    InteractionOutcome = "done"
	InteractionRefused InteractionOutcome = "refused"
	InteractionBusy    InteractionOutcome = "busy"
	InteractionFailed  InteractionOutcome = "failed"
	InteractionDropped InteractionOutcome = "dropped"
)

// Commands measures the answers to slash commands, buttons and forms.
type Commands struct {
	outcomes *prometheus.CounterVec
	latency  prometheus.Observer
}

// NewCommands registers the series of interactions.
func NewCommands(reg prometheus.Registerer) *Commands {
	with := promauto.With(reg)
	m := &Commands{
		outcomes: with.NewCounterVec(prometheus.CounterOpts{
			Namespace: namespace, Name: "interactions_total",
			Help: "Slash commands, buttons and forms by outcome; dropped ones were malformed, repeated or too late to answer.",
		}, []string{"outcome"}),
		latency: with.NewHistogram(prometheus.HistogramOpts{
			Namespace: namespace, Name: "interaction_response_seconds",
			Help:    "Time from an interaction's arrival until Discord took its first response. Discord allows 3 seconds.",
			Buckets: []float64{.01, .05, .1, .25, .5, 1, 2, 3},
		}),
	}
	for _, outcome := range []InteractionOutcome{InteractionDone, InteractionRefused, InteractionBusy, InteractionFailed, InteractionDropped} {
		m.outcomes.WithLabelValues(string(outcome))
	}
	return m
}

// Ended counts one interaction.
func (m *Commands) Ended(outcome InteractionOutcome) {
	m.outcomes.WithLabelValues(string(outcome)).Inc()
}

// Responded records how long a first response took.
func (m *Commands) Responded(after time.Duration) { m.latency.Observe(after.Seconds()) }
