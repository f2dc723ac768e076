#pragma once

#include "lab/simulation/variation.hpp"
#include "lab/ui/key_controls.hpp"

// The parts of the panel, and the windows beside it. Each has a file of its name.
namespace lab::ui {

/// One control, wherever it appears: in its section, or under a lesson's text.
void control(const PanelModel& model, Control which);
void populationSlider(const PanelModel& model, const char* label, Population population);

void lensSlider(const PanelModel& model, const char* label, float CameraPose::*member, Range ends,
                const char* what);
/// Undo and Redo, once there is a step for either.
void undoButtons(const PanelModel& model);

void openButton(const PanelModel& model);
void codeButton(const PanelModel& model, float width);
void qualityControl(const PanelModel& model);

// The first screen, in main_controls.cpp.
void mainControls(const PanelModel& model);
void frameStats(const PanelModel& model);
void codeAndQuality(const PanelModel& model);
/// Names what is turned on and yet not drawn, because of the quality step or the textbook code.
void leftOutNote(const PanelModel& model);
void disabledFeatureNotes(const PanelModel& model);

/// Back, the list and Next; or the way into the lessons.
void lessonNavigation(const PanelModel& model);
void lessonSection(const PanelModel& model, const Lesson& lesson);
void restoreButton(const PanelModel& model);
/// The glossary's terms that the lesson uses, each of which opens to its meaning.
void glossaryNotes(const Lesson& lesson);
/// A build step's code, and the values that it computes.
void stepCode(const PanelModel& model);

void billboardsSection(const PanelModel& model);
void particlesSection(const PanelModel& model);
void presetButtons(const PanelModel& model);
/// Once a scene of effects has played, starts it again.
void repeatEffects(const PanelModel& model);
void effectsSection(const PanelModel& model);
void spriteEditor(const PanelModel& model, std::size_t index);
void statisticsSection(const PanelModel& model);
void sceneSection(const PanelModel& model);
void cameraSection(const PanelModel& model);
void shotsSection(const PanelModel& model);
void pictureSection(const PanelModel& model);
void spritesSection(const PanelModel& model);
void measureSection(const PanelModel& model);

void stepCodeWindow(const PanelModel& model);
void codeWindow(const PanelModel& model);
void inspectorWindow(const PanelModel& model);
void fileBrowser(const PanelModel& model);
void helpWindow(const PanelModel& model);
void messageWindows(const PanelModel& model);

// In page_elements.cpp. Call the second once all the windows are drawn.
ElementPlace placeOfLastItem();
void findCoveredParts(PageElements& elements);

// In typing.cpp. Call the first before any control is drawn, and the second after all of them.
void leaveTextBoxOnEscape();
/// A typed number applies when the user leaves its field, so that its first digits are never applied.
void holdEditsWhileTyping(PanelState& state, Requests& requests);

/// The inspected billboard's vectors, drawn over the picture.
void inspectorArrows(const PanelModel& model);
/// Outlines the tree that "Show the difference" is looking at, as each pane's technique turns it.
void differenceOutline(const PanelModel& model);
/// A build step's camera and vectors, drawn over the picture.
void buildVectors(const Snapshot& shown, const FrameInfo& frame);

} // namespace lab::ui
