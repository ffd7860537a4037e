package policy

import (
	"cmp"
	"slices"
	"time"
)

// ActionType is one kind of consequence.
type ActionType string

const (
	Delete   ActionType = "delete"
	Warn     ActionType = "warn"
	Strike   ActionType = "strike"
	Timeout  ActionType = "timeout"
	Mute     ActionType = "mute"
	Isolate  ActionType = "isolate"
	Kick     ActionType = "kick"
	Ban      ActionType = "ban"
	Lockdown ActionType = "lockdown"
)

// ActionTypes lists every type, the mildest first; Lockdown touches no member.
func ActionTypes() []ActionType {
	return []ActionType{Delete, Warn, Strike, Timeout, Mute, Isolate, Kick, Ban, Lockdown}
}

// Action is a consequence. Timeout, Mute and Lockdown have a Duration, and
// Strike has Points.
type Action struct {
	Type     ActionType    `json:"type"`
	Duration time.Duration `json:"duration,omitempty"`
	Points   int           `json:"points,omitempty"`
}

// harshness ranks the types. A timeout and a mute are equals, so the longer wins.
var harshness = map[ActionType]int{Delete: 1, Warn: 2, Strike: 3, Timeout: 4, Mute: 4, Isolate: 5, Kick: 6, Ban: 7}

// Compare orders actions from mild to harsh.
func (a Action) Compare(b Action) int {
	return cmp.Or(
		cmp.Compare(harshness[a.Type], harshness[b.Type]),
		cmp.Compare(a.Duration, b.Duration),
		cmp.Compare(a.Points, b.Points),
	)
}

// Silences reports whether the action keeps the member from posting.
func (a Action) Silences() bool { return harshness[a.Type] >= harshness[Timeout] }

// Harshest is the harshest of the actions, or the zero Action if there are none.
func Harshest(actions []Action) Action {
	if len(actions) == 0 {
		return Action{}
	}
	return slices.MaxFunc(actions, Action.Compare)
}

// Find returns the action of a type.
func Find(actions []Action, kind ActionType) (Action, bool) {
	for _, action := range actions {
		if action.Type == kind {
			return action, true
		}
	}
	return Action{}, false
}

// Has reports whether there is an action of a type.
func Has(actions []Action, kind ActionType) bool {
	_, found := Find(actions, kind)
	return found
}
