// The fields in which a player writes one side of a trade.
import { type AttributeModifier, JsonText } from "../../library/index.js";
import { button, el } from "../dom.js";
import { type ShownItem, signed } from "./items.js";

export interface ItemsEditor {
  element: HTMLFieldSetElement;
  /** Adds fields for one more item, and moves the focus there. */
  add(): void;
  read(): ShownItem[];
}

export function amountField(value = 1, max = 4_294_967_295): HTMLInputElement {
  return el("input", { type: "number", required: true, min: "1", max: String(max), value: String(value) });
}

/** Shows the fields for attributes and data in `form`. */
export function detailsSwitch(form: HTMLElement, shown: boolean): HTMLElement {
  const apply = (): unknown => form.classList.toggle("detailed", box.checked);
  const box = el("input", { type: "checkbox", checked: shown, onchange: apply });
  apply();
  return el("label", { className: "choice" }, box, "Items have attributes or data");
}

export const hasDetails = (items: ShownItem[]): boolean =>
  items.some((item) => item.Attributes.length > 0 || item.Data);

export function itemsEditor(label: string, initial: ShownItem[] = []): ItemsEditor {
  const element = el("fieldset", { className: "editor" });
  const rows = new Map<HTMLElement, () => ShownItem>();
  function addRow(item?: ShownItem): HTMLElement {
    const { fields, read } = itemFields(label, item);
    const remove = (): unknown => (rows.delete(row), row.remove());
    const row = el("div", {}, ...fields, rows.size > 0 && button("Remove this item", remove, "quiet"));
    rows.set(row, read);
    return element.appendChild(row);
  }
  for (const item of initial.length > 0 ? initial : [undefined]) addRow(item);
  return {
    element,
    add: () => addRow().querySelector("input")!.focus(),
    read: () => (element.disabled ? [] : Array.from(rows.values(), (read) => read())),
  };
}

function itemFields(label: string, given: ShownItem | undefined): { fields: HTMLElement[]; read(): ShownItem } {
  const text = (value = ""): HTMLInputElement => el("input", { value, autocomplete: "off", autocapitalize: "none" });
  const id = Object.assign(text(given?.Id), { required: true, pattern: ".*\\S.*", title: "The item's id in the game" });
  const amount = amountField(given?.Amount);
  const attributes = text(given?.Attributes.map((each) => `${signed(each)} ${each.Id}`).join(", "));
  const data = text(given?.Data?.text);
  const [firstId, firstAttributes] = [id.value, attributes.value];
  const fields = [
    el("div", { className: "pair" }, el("label", {}, label, id), el("label", {}, "How many", amount)),
    el(
      "div",
      { className: "extras" },
      el("label", {}, "Attributes, such as +5 sharpness, -10% weight", attributes),
      el("label", {}, "Data, as JSON", data),
    ),
  ];
  // What was not edited stays exactly as it came, since a field cannot hold all that an item can.
  const read = (): ShownItem => ({
    ...(given && id.value === firstId ? given : { Id: id.value.trim() }),
    Amount: amount.valueAsNumber,
    Attributes: given && attributes.value === firstAttributes ? given.Attributes : readAttributes(attributes.value),
    Data: data.value.trim() === "" ? undefined : new JsonText(data.value),
  });
  return { fields, read };
}

function readAttributes(text: string): AttributeModifier<JsonText>[] {
  const entries = text.split(",").filter((entry) => entry.trim() !== "");
  return entries.map((entry) => {
    const [, amount, percent, Id] = /^([+-]?\d+)\s*(%?)\s+(\S.*)$/.exec(entry.trim()) ?? [];
    if (!Id) throw new Error("Write each attribute as a whole number and a name, such as +5 sharpness or -10% weight.");
    return { Id, Amount: Number(amount), Kind: percent ? "Percent" : "Flat" };
  });
}
