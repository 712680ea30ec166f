declare module "main" {
  export function make_key(): I32;
  export function make_id_card(): I32;
  export function verify_message(): I32;
  export function encrypt_message(): I32;
  export function decrypt_message(): I32;
  export function make_trade_order(): I32;
  export function answer_trade(): I32;
  export function settle_trade(): I32;
  export function make_request(): I32;
  export function check_request(): I32;
  export function admit_request(): I32;
  export function seal_response(): I32;
  export function open_response(): I32;
  export function otoroshi_validate(): I32;
  export function otoroshi_transform_request(): I32;
  export function otoroshi_transform_response(): I32;
  export function trader_new(): I32;
  export function trader_read(): I32;
  export function trader_add_contact(): I32;
  export function trader_offer(): I32;
  export function trader_answer(): I32;
  export function trader_counter(): I32;
  export function trader_settle(): I32;
  export function trader_message(): I32;
  export function trader_list(): I32;
  export function trader_rename_contact(): I32;
  export function trader_remove_contact(): I32;
  export function trader_update(): I32;
  export function trader_merge(): I32;
  export function trader_post(): I32;
  export function trader_unlist(): I32;
  export function trader_bid(): I32;
  export function trader_withdraw(): I32;
  export function trader_reclaim(): I32;
  export function window_call(): I32;
}

declare module "extism:host" {
  interface env {
    error_set(offset: I64): void;
  }
}
