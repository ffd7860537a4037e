// Package metrics declares every series that Breakwater exports, one file per
// part of the service. No label ever holds a user or users' text.
package metrics

const namespace = "breakwater"
