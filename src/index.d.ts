declare module "main" {
  export function make_key(): I32;
  export function make_id_card(): I32;
  export function verify_message(): I32;
  export function encrypt_message(): I32;
  export function decrypt_message(): I32;
  export function make_trade_order(): I32;
  export function answer_trade(): I32;
  export function settle_trade(): I32;
  export function otoroshi_validate(): I32;
}

declare module "extism:host" {
  interface env {
    error_set(offset: I64): void;
  }
}
