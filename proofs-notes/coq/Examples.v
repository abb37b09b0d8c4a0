(** The theorems' premises can be met. *)
From SetCover Require Import Theorems CertificateProof RulesProof.

Definition triangle : instance := {| element_count := 3; set_list := [[0; 1]; [1; 2]; [0; 2]]%nat |}.

Example triangle_is_coverable : coverable triangle.
Proof. now apply solution_checkers_are_exact_holds. Qed.

Example halves_are_accepted : option_map Qred (check_dual triangle [1; 1; 1] [1 # 2; 1 # 2; 1 # 2]) = Some (3 # 2).
Proof. reflexivity. Qed.

(** On heads, this adversary removes the item whose number is the count of steps so far. *)
Definition restless : adversary := fun seen =>
  heads <- coin (1 # 2) ;; ret (fun a => negb (heads && (a =? length seen)%nat)).

Example restless_is_random seen : is_distribution (restless seen).
Proof. apply bind_is_distribution; [apply coin_is_distribution; lra | intro; apply ret_is_distribution]. Qed.

(** Exact densities meet the premise of the weighted theorem, for any instance and any costs. *)
Example exact_densities_qualify I cost c_max : (forall s, cost s <= c_max) ->
  rounds_densities I cost (fun s d => of_nat d * c_max / cost s) c_max 0.
Proof.
  intros Max s d _ Paid _. specialize (Max s). split; [|split].
  - assert (of_nat d * c_max / cost s * cost s == of_nat d * c_max) by (field; lra). lra.
  - intros smaller L%of_nat_le. apply Qmult_le_compat_r; [nra | apply Qinv_le_0_compat; lra].
  - intros L%of_nat_le. change (of_nat 1) with 1 in L. apply Qle_shift_div_l; nra.
Qed.

(** A set that is free, beside two that are not, gives a rule that follows the costs, and so batches
    with both properties. *)
Definition mixed_costs (s : nat) : Q := match s with O => 0 | 1%nat => 1 | _ => 3 end.

Example a_rule_follows_mixed_costs : exists eligible n alpha, (1 <= n)%nat /\ alpha == 3 # 2 /\
  monotone triangle eligible /\ follows_costs triangle mixed_costs eligible n alpha /\
  has_batch_properties triangle mixed_costs alpha (1 + 2 * (1 # 2))
    (all_rounds (1 # 2) 1 triangle (by_rule eligible) n []).
Proof.
  assert (Range : forall s, 0 <= mixed_costs s <= 3) by (intros [|[|s]]; simpl; lra).
  assert (Rounded := exact_densities_qualify triangle mixed_costs 3 (fun s => proj2 (Range s))).
  assert (M := Rounded). apply (dense_is_monotone (1 # 2)) in M; try lra; try apply Range.
  apply (dense_follows_costs (1 # 2)) in Rounded; try lra; try apply Range.
  do 3 eexists. split; [|split; [|split; [exact M | split; [exact Rounded|]]]]; [lia | reflexivity|].
  now apply rule_has_batch_properties.
Qed.

(** Estimates need not be exact. *)
Example overestimates_qualify I : approximates_sizes I (1 # 3) (fun C s => (4 # 3) * of_nat (residual I C s)).
Proof.
  intros C s _. generalize (of_nat_nonneg (residual I C s)). split; [lra|].
  intro D. generalize (of_nat_le _ _ (residual_after I C D s)). lra.
Qed.

(** A variable that is neither 0 nor 1 qualifies for the Chernoff bounds, and their conclusion can be false. *)
Example thirds_qualify : within_0_and_1 (heads <- coin (1 # 2) ;; ret (if heads then 1 # 3 else 2 # 3)).
Proof.
  split; [|apply always_image, always_all; intros []; lra].
  apply bind_is_distribution; [apply coin_is_distribution; lra | intro; apply ret_is_distribution].
Qed.

Example one_half_is_above_1_over_e : ~ at_most_exp_minus 1 (1 # 2) /\ above_exp_minus 1 (1 # 2).
Proof. split; [intro H; now apply (H 2%nat) | now exists 1%nat]. Qed.

(** Rates that are 1 in round 0 and below 1 from round 6 on, with a risk of one in a thousand. *)
Definition falling_rates (j : nat) : Q := if Qle_bool (power (1 + 1) j) 60 then 1 else 60 / power (1 + 1) j.

Example falling_rates_suffice : samples_suffice 1 falling_rates 60 (1 # 1000) /\ falling_rates 0 == 1 /\
  falling_rates 6 < 1.
Proof.
  split; [|easy]. split; [|split; [easy | split; [easy | exists 10%nat; now vm_compute]]]. intro j.
  unfold falling_rates.
  destruct (Qle_bool _ 60) eqn:L; [lra|]. apply not_at_most in L.
  assert (60 / power (1 + 1) j * power (1 + 1) j == 60) by (field; lra). nra.
Qed.

(** The paper's b for eps = 1/2, and a process that meets the premises of Lemmas 5.4 and 5.5. *)
Example the_papers_b_is_patient : is_patient (1 # 2) 3.
Proof. now exists 2%nat. Qed.

Example two_items_stay : let A _ := [0; 1]%nat in
  fixed_process (1 # 2) 3 12 A /\ (1 # 2) * power (1 + (1 # 2)) 3 <= mean_at (probability (1 # 2) 3) A 0.
Proof. repeat split; try easy; [lia | now exists (fun _ => true)]. Qed.

(** The bound of the degree drops is met exactly by a lone set, so it cannot be lowered. *)
Example a_lone_set_meets_the_drop : let I := {| element_count := 2; set_list := [[0; 1]]%nat |} in
  chance (sweep (fun l => probability 1 1 (1 + l)) (fun D => uncovered I (neighbours I D)) 2 [])
         (fun D => 2 <=? residual I (neighbours I D) 0)%nat == all_missed (probability 1 1) 1 2 2.
Proof. now vm_compute. Qed.
