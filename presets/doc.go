// Package presets holds four papers as data: their models, a preset for each
// figure, the values they print, and a lesson. It reads anyone's model, preset
// and lesson files through the same code.
package presets
