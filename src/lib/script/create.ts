import type * as model from './model';
import * as schema from './schema';

// Each makes an element with every default, and whatever is given.

export function newScript(given: Partial<model.Script> = {}): model.Script {
	return {
		...schema.SCRIPT.defaults,
		timecode: { ...schema.TIMECODE.defaults },
		inputs: [],
		buttons: [],
		outputs: [],
		variables: [],
		devices: [],
		groups: [],
		sequences: [],
		products: [],
		...given
	};
}

export function newSequence(given: Partial<model.Sequence> = {}): model.Sequence {
	return {
		...schema.SEQUENCE.defaults,
		params: [],
		locals: [],
		triggers: [],
		markers: [],
		hiddenGroups: [],
		rows: [],
		...given
	};
}

export function newRow(given: Partial<model.Row> = {}): model.Row {
	return { ...schema.ROW.defaults, data: [], ...given };
}

export function newTrigger(given: Partial<model.Trigger> = {}): model.Trigger {
	return { ...schema.TRIGGER.defaults, ...given };
}

export function newVariable(given: Partial<model.Variable> = {}): model.Variable {
	return { ...schema.VARIABLE.defaults, ...given };
}

export function newParam(given: Partial<model.Param> = {}): model.Param {
	return { ...schema.PARAM.defaults, ...given };
}

export function newLocal(given: Partial<model.Local> = {}): model.Local {
	return { ...schema.LOCAL.defaults, ...given };
}

export function newDevice(given: Partial<model.Device> = {}): model.Device {
	return {
		...schema.DEVICE.defaults,
		settings: [],
		bindings: [],
		media: [],
		definitions: '',
		...given
	};
}

export function newInput(given: Partial<model.Input> = {}): model.Input {
	return { ...schema.INPUT.defaults, ...given };
}

export function newButton(given: Partial<model.Button> = {}): model.Button {
	return { ...schema.BUTTON.defaults, ...given };
}

export function newOutput(given: Partial<model.Output> = {}): model.Output {
	return { ...schema.OUTPUT.defaults, ...given };
}
